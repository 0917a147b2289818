"""Writes the binary fixtures of this folder. Needs NumPy and SciPy for `arrays`, openpyxl for `workbooks` and `iso_dates`, and h5py for `hdf5` and `storage`."""
import sys

P = [[0.8, 0.2], [0.3, 0.7]]
Q = [[0.5, 0.5], [0.1, 0.9]]
S = [[0.25, 0.75], [1, 0]]
E = [[0.7, 0.2, 0.1], [0.05, 0.15, 0.8]]
R = [[0, 0, -1], [0, 2, 3]]


def arrays():
    import numpy as np
    from scipy import io, sparse

    hidden = dict(P=np.array(P), E=np.asfortranarray(E), R=np.array(R, dtype=">i2"), note="text", beta=0.75)
    np.savez("hidden.npz", **hidden)
    io.savemat("hidden.mat", {**hidden, "R": np.array(R, dtype="int32"), "p": 0.3, "z": 1j})
    io.savemat("struct.mat", {"channel": dict(P=sparse.csc_matrix(P), E=E, R=R)}, do_compression=True)
    np.save("P.npy", np.array(P))
    for form in ("csr", "csc", "coo"):
        sparse.save_npz(form + ".npz", sparse.coo_matrix(S).asformat(form))
    np.savez("types.npz", **{t: np.array([[0, 1, 100]], dtype=t) for t in "f2 f4 >f8 i1 i4 i8 u1 u2 u4 u8".split()})
    np.savez("objects.npz", P=np.array([None, 1], dtype=object))
    stack = np.array([P, Q, S])
    rewards = np.array([[1, 2], [3, 4], [5, 6]])
    np.savez_compressed("observed.npz", P1=stack, P0=np.asfortranarray(stack[::-1]), R1=rewards, R0=np.zeros(2))
    io.savemat("observed-first.mat", dict(P1=stack, P0=stack[::-1], R1=rewards, R0=np.zeros(2)))
    last = lambda a: np.moveaxis(a, 0, -1)
    io.savemat("observed-last.mat", dict(P1=last(stack), P0=last(stack[::-1]), R1=rewards.T, R0=np.zeros((2, 1))))
    io.savemat("cube-first.mat", dict(P=stack[:2]))
    io.savemat("cube-last.mat", dict(P=last(stack[:2])))
    cells = np.empty(2, dtype=object)
    cells[:] = [np.array(P), np.array(Q)]
    io.savemat("cells.mat", dict(P=cells))


def workbooks():
    import datetime
    import openpyxl

    def save(name, sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(name)

    save("hidden.xlsx", {"Notes": [["Read me"]], "P": P, "Observation matrix": E, "R": R})
    save("sheet-per-arm.xlsx", {
        "North": [["P"], *P, [], ["E"], *E, [], ["R"], *R],
        "South": [["P", None, None, "E", None, None, None, "R"], *[q + [None] + e + [None] + r for q, e, r in zip(Q, E, R)]],
    })
    save("chains.xlsx", {"Channel D": P, "Channel E": Q})
    save("date.xlsx", {"P": [[0.5, datetime.date(2024, 1, 2)], [0.5, 0.5]]})
    save("formula.xlsx", {"P": [[0.5, "=1-A1"], [0.5, 0.5]]})


def hdf5():
    """MATLAB's -v7.3: a header of its own, and arrays with their axes reversed."""
    import h5py
    import numpy as np

    with h5py.File("hidden-7.3.mat", "w", userblock_size=512) as file:
        for name, matrix in dict(P=P, E=E, R=R).items():
            array = file.create_dataset(name, data=np.array(matrix, dtype=float).T, compression="gzip")
            array.attrs["MATLAB_class"] = np.bytes_("double")
    with open("hidden-7.3.mat", "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")


def iso_dates():
    import datetime
    import openpyxl

    book = openpyxl.Workbook(iso_dates=True)
    book.active.append(["arm", "epoch"])
    book.active.append(['<c t="d">', datetime.datetime(2025, 12, 1, 9, 30)])
    book.active.append(["b", datetime.date(2025, 12, 8)])
    sheet = book.create_sheet("P")
    for row in P:
        sheet.append(row)
    book.save("iso-dates.xlsx")


def storage():
    """The numbers 1 to 15 in 3 rows, stored in many ways, in the oldest and the newest layout."""
    import h5py
    import numpy as np

    counted = np.arange(1.0, 16).reshape(3, 5)
    for layout in "earliest", "latest":
        with h5py.File(f"storage-{layout}.h5", "w", libver=layout, userblock_size=1024) as file:
            for name, options in dict(
                rows=dict(maxshape=(None, 5)),
                columns=dict(maxshape=(3, None), compression="gzip"),
                both=dict(maxshape=(None, None), compression="lzf", shuffle=True),
                bounded=dict(maxshape=(7, 9), dtype=">u2"),
                summed=dict(shuffle=True, fletcher32=True, dtype="f4"),
                gaps=dict(maxshape=(None, 9)),
                scaled=dict(scaleoffset=2),
            ).items():
                file.create_dataset(name, data=counted, chunks=(2, 2), **options)
            file.create_dataset("guarded", data=[1234.5], fletcher32=True)
            file.create_dataset("partly", (3, 2), ">f8", chunks=(1, 2), fillvalue=5)[2] = [1, 200]
            file.create_dataset("unwritten", (2,), "i4", fillvalue=7)
            file["flags"] = [True, False]
            file["long"] = counted.astype(np.longdouble)
            view = h5py.VirtualLayout((3, 5), "f8")
            view[...] = h5py.VirtualSource(file["rows"])
            file.create_virtual_dataset("virtual", view)
            file["loop"] = file["/"]
    with h5py.File("unreadable-arm.h5", "w") as file:
        file["north_P"] = P
        file.create_dataset("south_P", data=Q, scaleoffset=2)


{job.__name__: job for job in (arrays, workbooks, hdf5, iso_dates, storage)}[sys.argv[1]]()
