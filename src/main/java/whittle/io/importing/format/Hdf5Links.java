package whittle.io.importing.format;

import io.jhdf.Constants;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;

/** Lists the members of an HDF5 group without opening them. jHDF's own list fails if it cannot open every one. */
final class Hdf5Links {
    /** The cache type that marks a soft link in a symbol table. */
    private static final int SOFT_LINK = 2;

    private Hdf5Links() {}

    /** The address of each member, by name. A soft or external link has none. */
    static SortedMap<String, OptionalLong> of(HdfBackingStorage storage, long group) {
        ObjectHeader header = ObjectHeader.readObjectHeader(storage, group);
        SortedMap<String, OptionalLong> members = new TreeMap<>();
        if (header.hasMessageOfType(SymbolTableMessage.class)) {
            SymbolTableMessage table = header.getMessageOfType(SymbolTableMessage.class);
            ByteBuffer names = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
            for (long leaf :
                    BTreeV1.createGroupBTree(storage, table.getBTreeAddress()).getChildAddresses()) {
                for (SymbolTableEntry entry : new GroupSymbolTableNode(storage, leaf).getSymbolTableEntries()) {
                    members.put(
                            Utils.readUntilNull(names.position(entry.getLinkNameOffset())),
                            entry.getCacheType() == SOFT_LINK
                                    ? OptionalLong.empty()
                                    : OptionalLong.of(entry.getObjectHeaderAddress()));
                }
            }
        } else {
            for (LinkMessage link : links(storage, header)) {
                members.put(
                        link.getLinkName(),
                        link.getLinkType() == LinkMessage.LinkType.HARD
                                ? OptionalLong.of(link.getHardLinkAddress())
                                : OptionalLong.empty());
            }
        }
        return members;
    }

    /** In the newer layout, a small group keeps its links in its header, and a large one in a heap. */
    private static List<LinkMessage> links(HdfBackingStorage storage, ObjectHeader header) {
        LinkInfoMessage info = header.getMessageOfType(LinkInfoMessage.class);
        if (info.getBTreeNameIndexAddress() == Constants.UNDEFINED_ADDRESS) {
            return header.getMessagesOfType(LinkMessage.class);
        }
        FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
        return new BTreeV2<LinkNameForIndexedGroupRecord>(storage, info.getBTreeNameIndexAddress())
                .getRecords().stream()
                        .map(link -> LinkMessage.fromBuffer(heap.getId(link.getId()), storage.getSuperblock()))
                        .toList();
    }
}
