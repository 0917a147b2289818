package whittle.index.sweep;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import whittle.Instances;
import whittle.model.Projection;
import whittle.numeric.ColumnBlock;
import whittle.numeric.Kernels;

/** The inner loops on one core, under JMH. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class KernelBenchmark {
    @Param({"vector", "plain"})
    public String kernels;

    private final double[][] columns = new double[96][2000];
    private final double[][] factors = Instances.uniform(new Random(2), 96, 72).toArray();
    private final int[] picks = IntStream.range(0, 72).toArray();
    private ColumnBlock panel;
    private SubsidyBatch batch;

    @Setup
    public void prepare() {
        Kernels chosen = kernels.equals("vector") ? Kernels.VECTOR : Kernels.PLAIN;
        panel = new ColumnBlock(chosen, 2000, 72);
        panel.load(Instances.uniform(new Random(1), 72, 2000).toArray(), 72, 0, 2000);
        batch = new SubsidyBatch(Instances.finite(Instances.threeState(), Projection.NEAREST, 6, 0.001), 0.9, chosen);
        batch.reset(0, 0.1);
    }

    /** 2,000 by 72 times 72 by 96: 27.6 million operations. */
    @Benchmark
    public void product() {
        panel.addTo(columns, 0, columns.length, 1, factors, picks);
    }

    /** One Bellman step on 3,501 beliefs at 16 subsidies. */
    @Benchmark
    public void bellmanStep() {
        batch.step();
    }
}
