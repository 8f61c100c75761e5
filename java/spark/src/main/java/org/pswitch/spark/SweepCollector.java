package org.pswitch.spark;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.pswitch.InvalidInputException;
import org.pswitch.analysis.Axis;
import org.pswitch.analysis.CheckedSweep;
import org.pswitch.analysis.SweepResult;
import org.pswitch.analysis.SweepRun;

/** Brings a sweep's rows to the driver, and checks that they are all there. */
final class SweepCollector {
    private SweepCollector() {}

    static CheckedSweep collect(Dataset<Row> rows) {
        SweepSchema.check(rows.schema());
        List<Axis> axes = SweepSchema.axes(rows.schema());
        List<PackedRun> packed = rows.javaRDD().map(PackedRun::new).collect();
        List<SweepRun> runs = packed.stream()
                .map(PackedRun::unpack)
                .sorted(Comparator.comparingInt(SweepRun::index))
                .toList();
        requireEachOnce(runs, Partitioning.of(axes).size());
        String backends =
                packed.stream().map(PackedRun::backend).distinct().sorted().collect(Collectors.joining("; "));
        Set<Integer> coarse = packed.stream()
                .filter(PackedRun::isCoarse)
                .map(PackedRun::index)
                .collect(Collectors.toSet());
        return new CheckedSweep(new SweepResult(axes, SweepSchema.variable(rows.schema()), runs, backends), coarse);
    }

    /** A map is drawn cell by cell, so one missing or repeated run would shift all the later ones. */
    private static void requireEachOnce(List<SweepRun> runs, int size) {
        if (runs.size() != size) {
            throw new InvalidInputException("the sweep has " + size + " runs, but there are " + runs.size() + " rows");
        }
        for (int index = 0; index < size; index++) {
            if (runs.get(index).index() != index) {
                throw new InvalidInputException("the rows do not hold run " + index + " exactly once");
            }
        }
    }
}
