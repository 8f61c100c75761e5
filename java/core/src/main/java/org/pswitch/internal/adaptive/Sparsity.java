package org.pswitch.internal.adaptive;

import java.util.Arrays;
import java.util.BitSet;
import java.util.TreeSet;
import org.pswitch.internal.Interruption;

/**
 * The pattern of the Newton matrix with the fill of its elimination, as {@code psw_jacobian} describes it.
 *
 * @param colours 0 if the matrix would be too large to use
 * @param work the multiplications of one factorisation
 */
public record Sparsity(
        int colours,
        double work,
        int[] stateOf,
        int[] rowStart,
        int[] diagonal,
        int[] column,
        int[] entryColour,
        int[] stateColour) {
    /** Each takes 64 bytes. */
    static final int MOST_ENTRIES = 3_000_000;

    private static final double MOST_WORK = 3e9;
    private static final int[] EMPTY = {};

    static final Sparsity TOO_LARGE = new Sparsity(0, 0, EMPTY, new int[1], EMPTY, EMPTY, EMPTY, EMPTY);

    int entries() {
        return column.length;
    }

    /** Takes, for each equation, the sorted states that its rate depends on. */
    static Sparsity of(int[][] uses) {
        int size = uses.length;
        int[][] users = transpose(uses);
        int[][] later = new int[size][];
        Arrays.setAll(later, e -> union(uses[e], users[e], e, e));
        int[] stateOf = new int[size];
        double work = eliminate(later, stateOf);
        if (work < 0) {
            return TOO_LARGE;
        }
        int[] place = new int[size];
        for (int row = 0; row < size; row++) {
            place[stateOf[row]] = row;
        }
        int[][] upper = new int[size][];
        Arrays.setAll(
                upper,
                row -> Arrays.stream(later[stateOf[row]])
                        .map(e -> place[e])
                        .sorted()
                        .toArray());
        int[][] lower = transpose(upper);
        int[] stateColour = colour(uses, users);
        int[] rowStart = new int[size + 1];
        int[] diagonal = new int[size];
        for (int row = 0; row < size; row++) {
            diagonal[row] = rowStart[row] + lower[row].length;
            rowStart[row + 1] = diagonal[row] + 1 + upper[row].length;
        }
        int[] column = new int[rowStart[size]];
        int[] entryColour = new int[column.length];
        for (int row = 0; row < size; row++) {
            System.arraycopy(lower[row], 0, column, rowStart[row], lower[row].length);
            column[diagonal[row]] = row;
            System.arraycopy(upper[row], 0, column, diagonal[row] + 1, upper[row].length);
            for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
                int state = stateOf[column[k]];
                entryColour[k] = Arrays.binarySearch(uses[stateOf[row]], state) >= 0 ? stateColour[state] : -1;
            }
        }
        int colours = Arrays.stream(stateColour).max().orElse(0) + 1;
        return new Sparsity(colours, work, stateOf, rowStart, diagonal, column, entryColour, stateColour);
    }

    /**
     * Orders the states by minimum degree. Eliminating one joins all its neighbours, and leaves it with those that come
     * later. Returns the work, or -1 if it or the fill is too great.
     */
    private static double eliminate(int[][] neighbours, int[] order) {
        TreeSet<Long> byDegree = new TreeSet<>();
        for (int e = 0; e < order.length; e++) {
            byDegree.add(key(neighbours, e));
        }
        double work = 0;
        long entries = 0;
        for (int done = 0; done < order.length; done++) {
            Interruption.checkSometimes(done);
            int state = byDegree.removeFirst().intValue();
            int[] joined = neighbours[state];
            order[done] = state;
            work += Math.pow(joined.length + 1, 2);
            entries += 2L * joined.length + 1;
            if (work + Math.pow(joined.length, 3) / 3 > MOST_WORK || entries > MOST_ENTRIES) {
                return -1;
            }
            for (int other : joined) {
                byDegree.remove(key(neighbours, other));
                neighbours[other] = union(neighbours[other], joined, state, other);
                byDegree.add(key(neighbours, other));
            }
        }
        return work;
    }

    private static long key(int[][] neighbours, int state) {
        return (long) neighbours[state].length << Integer.SIZE | state;
    }

    /** Gives each state the first colour that no other state in any of its equations has. */
    private static int[] colour(int[][] uses, int[][] users) {
        int[] colours = new int[uses.length];
        BitSet[] inEquation = new BitSet[uses.length];
        Arrays.setAll(inEquation, _ -> new BitSet());
        for (int state = 0; state < colours.length; state++) {
            BitSet taken = new BitSet();
            for (int equation : users[state]) {
                taken.or(inEquation[equation]);
            }
            colours[state] = taken.nextClearBit(0);
            for (int equation : users[state]) {
                inEquation[equation].set(colours[state]);
            }
        }
        return colours;
    }

    private static int[][] transpose(int[][] rows) {
        int[] counts = new int[rows.length];
        Arrays.stream(rows).flatMapToInt(Arrays::stream).forEach(column -> counts[column]++);
        int[][] columns = new int[rows.length][];
        Arrays.setAll(columns, column -> new int[counts[column]]);
        for (int row = rows.length - 1; row >= 0; row--) {
            for (int column : rows[row]) {
                columns[column][--counts[column]] = row;
            }
        }
        return columns;
    }

    /** Merges two sorted sets, and leaves out two numbers. */
    private static int[] union(int[] a, int[] b, int without, int nor) {
        int[] merged = new int[a.length + b.length];
        int size = 0;
        for (int i = 0, j = 0; i < a.length || j < b.length; ) {
            int next = Math.min(i < a.length ? a[i] : Integer.MAX_VALUE, j < b.length ? b[j] : Integer.MAX_VALUE);
            i += i < a.length && a[i] == next ? 1 : 0;
            j += j < b.length && b[j] == next ? 1 : 0;
            if (next != without && next != nor) {
                merged[size++] = next;
            }
        }
        return Arrays.copyOf(merged, size);
    }
}
