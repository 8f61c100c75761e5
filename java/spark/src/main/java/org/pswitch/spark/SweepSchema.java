package org.pswitch.spark;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructType;
import org.pswitch.InvalidInputException;
import org.pswitch.analysis.Axis;
import org.pswitch.analysis.CheckedSweep;
import org.pswitch.analysis.SweepResult;
import org.pswitch.analysis.SweepRun;

/** The columns of a sweep. Their names are fixed, because a model may call a parameter "period" or "index". */
final class SweepSchema {
    static final String INDEX = "index";
    static final String REGIME = "regime";
    static final String LOOPS = "loops";
    static final String PERIOD = "period";
    static final String POINTS = "points";
    static final String EXPONENT = "exponent";
    static final String BACKEND = "backend";

    /** Older files lack this column. */
    static final String COARSE = "coarse";

    private static final String FIRST_AXIS = "axis1";
    private static final String SECOND_AXIS = "axis2";
    private static final String NAME = "name";

    private SweepSchema() {}

    static StructType of(SweepResult sweep) {
        List<Axis> axes = sweep.axes();
        Metadata variable =
                new MetadataBuilder().putString(NAME, sweep.variable()).build();
        return new StructType()
                .add(INDEX, IntegerType, false)
                .add(FIRST_AXIS, DoubleType, false, metadata(axes.getFirst()))
                .add(SECOND_AXIS, DoubleType, true, axes.size() > 1 ? metadata(axes.getLast()) : Metadata.empty())
                .add(REGIME, StringType, false)
                .add(LOOPS, IntegerType, false)
                .add(PERIOD, DoubleType, false)
                .add(POINTS, createArrayType(DoubleType, false), false, variable)
                .add(EXPONENT, DoubleType, true)
                .add(BACKEND, StringType, false)
                .add(COARSE, BooleanType, false);
    }

    static Row row(CheckedSweep checked, SweepRun run) {
        SweepResult sweep = checked.result();
        return RowFactory.create(
                run.index(),
                sweep.value(run, 0),
                sweep.axes().size() > 1 ? sweep.value(run, 1) : null,
                run.regime().kind().name().toLowerCase(Locale.ROOT),
                run.regime().loops(),
                run.regime().period(),
                run.points(),
                run.exponent().isPresent() ? run.exponent().getAsDouble() : null,
                sweep.backend(),
                checked.isCoarse(run));
    }

    /** Refuses columns that are not a sweep's. More of them, and any order, are allowed. */
    static void check(StructType schema) {
        List<String> present = List.of(schema.fieldNames());
        for (String column :
                List.of(INDEX, FIRST_AXIS, SECOND_AXIS, REGIME, LOOPS, PERIOD, POINTS, EXPONENT, BACKEND)) {
            if (!present.contains(column)) {
                throw new InvalidInputException("these rows are not a sweep: they lack the column " + column);
            }
        }
        for (String column : List.of(FIRST_AXIS, POINTS)) {
            if (!schema.apply(column).metadata().contains(NAME)) {
                throw new InvalidInputException("these rows are not a sweep: " + column + " has lost its metadata");
            }
        }
    }

    static List<Axis> axes(StructType schema) {
        return Stream.of(FIRST_AXIS, SECOND_AXIS)
                .map(column -> schema.apply(column).metadata())
                .filter(metadata -> metadata.contains(NAME))
                .map(SweepSchema::axis)
                .toList();
    }

    static String variable(StructType schema) {
        return schema.apply(POINTS).metadata().getString(NAME);
    }

    private static Metadata metadata(Axis axis) {
        return new MetadataBuilder()
                .putString(NAME, axis.name())
                .putDouble("from", axis.from())
                .putDouble("to", axis.to())
                .putLong("count", axis.count())
                .build();
    }

    private static Axis axis(Metadata metadata) {
        int count = Math.toIntExact(metadata.getLong("count"));
        return new Axis(metadata.getString(NAME), metadata.getDouble("from"), metadata.getDouble("to"), count);
    }
}
