package org.pswitch.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pswitch.internal.program.Layout;
import org.pswitch.internal.weights.Horizon;
import org.pswitch.internal.weights.OrderTable;

/**
 * The weights of a fractional run, and the shape of each equation's memory, as in {@code pswitch.h}.
 *
 * @param tables one for each distinct order
 * @param tableOf each equation's place in that list
 * @param stride the length of one equation's memory
 */
public record FractionalMemory(List<OrderTable> tables, List<Integer> tableOf, int stride) {
    public static final int INITIAL_VALUE = 32;
    public static final int INITIAL_SLOPE = 33;
    public static final int INITIAL_RATE = 34;
    public static final int RECENT = 40;
    public static final int PAST = 56;

    /** For a method that has no memory. */
    public static final FractionalMemory NONE = new FractionalMemory(List.of(), List.of(), 0);

    private static final int MOST_DOUBLES_A_TABLE = 10_000;

    public static FractionalMemory of(double[] orders, double step, Horizon horizon, boolean direct) {
        double distinct = (double) Arrays.stream(orders).distinct().count();
        if (direct) {
            MemoryBudget.require(
                    (orders.length + 4 * distinct) * (horizon.steps() + 2.0 * PAST),
                    "the direct history of " + horizon.steps() + " steps",
                    "the exponential history gives the same sums in a few kilobytes");
        }
        MemoryBudget.require(distinct * MOST_DOUBLES_A_TABLE, "the weights", "use fewer distinct orders");
        List<OrderTable> tables = new ArrayList<>();
        List<Integer> tableOf = new ArrayList<>();
        Map<Double, Integer> known = new HashMap<>();
        int past = direct ? (int) Math.ceilDiv(horizon.steps(), OrderTable.BLOCK) * OrderTable.BLOCK : 0;
        for (double order : orders) {
            if (known.putIfAbsent(order, tables.size()) == null) {
                tables.add(
                        direct
                                ? OrderTable.direct(order, step, horizon.steps())
                                : OrderTable.exponential(order, step, horizon));
                past = Math.max(past, tables.getLast().pitch());
            }
            tableOf.add(known.get(order));
        }
        return new FractionalMemory(List.copyOf(tables), List.copyOf(tableOf), PAST + past);
    }

    /** The memory of a batch, from that of each lane. They differ only in the values of their orders. */
    public static FractionalMemory inLanes(List<FractionalMemory> lanes) {
        FractionalMemory any = lanes.getFirst();
        List<OrderTable> tables = new ArrayList<>();
        List<Integer> tableOf = new ArrayList<>();
        Map<List<OrderTable>, Integer> known = new HashMap<>();
        for (int e = 0; e < any.tableOf.size(); e++) {
            int equation = e;
            List<OrderTable> own =
                    lanes.stream().map(lane -> lane.table(equation)).toList();
            if (known.putIfAbsent(own, tables.size()) == null) {
                boolean shared = own.stream()
                        .allMatch(table -> table.order() == any.table(equation).order());
                tables.add(shared ? any.table(e) : OrderTable.inLanes(own));
            }
            tableOf.add(known.get(own));
        }
        return new FractionalMemory(List.copyOf(tables), List.copyOf(tableOf), any.stride);
    }

    public OrderTable table(int equation) {
        return tables.get(tableOf.get(equation));
    }

    public boolean isDirect() {
        return !tables.isEmpty() && tables.getFirst().isDirect();
    }

    /** A snapshot holds only as much of the memory as can be other than zero at its step. */
    public Snapshot.Shape shapeAt(Layout layout, long step) {
        return Snapshot.Shape.of(layout, isDirect() ? (int) Math.min(stride, PAST + step) : stride);
    }
}
