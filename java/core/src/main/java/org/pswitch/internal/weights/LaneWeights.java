package org.pswitch.internal.weights;

import java.util.List;
import java.util.function.Function;

/** Lays out the weights of a table for each lane, as {@code order_lanes.h} reads them. */
final class LaneWeights {
    private static final int TILE_LANES = 8;
    private static final int TILE_SUMS = 4;

    private LaneWeights() {}

    /** [pair at each lag][lanes]. The first row, which belongs to a negative lag, has the newest rate's weights. */
    static double[] lags(List<OrderTable> lanes) {
        int count = lanes.size();
        double[] all = new double[2 * OrderTable.PAIRS * count];
        for (int lane = 0; lane < count; lane++) {
            double[] own = lanes.get(lane).lags();
            all[lane] = lanes.get(lane).newest();
            for (int k = OrderTable.PAIRS; k < 2 * OrderTable.PAIRS; k++) {
                all[k * count + lane] = own[k];
            }
        }
        return all;
    }

    /** Each lane's matrix [depth][sums] as [lanes / 8][sums / 4][depth][4][8], so that a tile is read in order. */
    static double[] tiles(List<OrderTable> lanes, Function<OrderTable, double[]> matrix, int sums) {
        int size = matrix.apply(lanes.getFirst()).length;
        double[] all = new double[size * lanes.size()];
        for (int lane = 0; lane < lanes.size(); lane++) {
            double[] own = matrix.apply(lanes.get(lane));
            if (own.length != size || lanes.size() % TILE_LANES != 0) {
                throw new IllegalArgumentException("these tables cannot share a batch");
            }
            int to = lane / TILE_LANES * TILE_LANES * size + lane % TILE_LANES;
            for (int sum = 0; sum < sums; sum += TILE_SUMS) {
                for (int from = sum; from < size; from += sums) {
                    for (int s = 0; s < TILE_SUMS; s++, to += TILE_LANES) {
                        all[to] = own[from + s];
                    }
                }
            }
        }
        return all;
    }
}
