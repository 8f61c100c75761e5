package org.pswitch.internal.weights;

import static org.pswitch.internal.weights.RadauNodes.STAGES;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The eigenvectors of the collocation matrix A, in which the Newton matrix falls apart. Its eigenvalues are four complex
 * pairs. Mixed orders share the basis of the order midway between them, and order q takes those eigenvalues to the
 * power q over that order.
 *
 * @param basis two matrices by columns: from stages to four real and four imaginary parts, and back
 * @param eigenvalues for each order, four real and four imaginary parts
 */
public record Eigenbasis(double[] basis, double[] eigenvalues) {
    private static final int PAIRS = STAGES / 2;

    /** Below this, A is too near the identity for its eigenvectors to be found well, and they no longer change. */
    private static final double LEAST_ORDER = 1e-3;

    public static Eigenbasis of(double[] orders) {
        DoubleSummaryStatistics range = Arrays.stream(orders).summaryStatistics();
        double middle = Math.max(LEAST_ORDER, (range.getMin() + range.getMax()) / 2);
        double[] columns = CaputoTables.integral(middle);
        RealMatrix matrix = MatrixUtils.createRealMatrix(STAGES, STAGES);
        for (int k = 0; k < columns.length; k++) {
            matrix.setEntry(k % STAGES, k / STAGES, columns[k]);
        }
        EigenDecompositionNonSymmetric found = new EigenDecompositionNonSymmetric(matrix);
        RealMatrix vectors = found.getV();
        RealMatrix inverse = MatrixUtils.inverse(vectors);
        RealMatrix blocks = found.getD();
        double[] basis = new double[2 * STAGES * STAGES];
        double[] eigenvalues = new double[orders.length * STAGES];
        for (int part = 0; part < STAGES; part++) {
            int pair = 2 * (part % PAIRS);
            for (int j = 0; j < STAGES; j++) {
                basis[j * STAGES + part] = inverse.getEntry(pair + part / PAIRS, j);
                basis[(STAGES + part) * STAGES + j] = vectors.getEntry(j, pair + part / PAIRS);
            }
            // The block (a, b; -b, a) multiplies x + iy by a - ib.
            double re = blocks.getEntry(pair, pair);
            double im = blocks.getEntry(pair + 1, pair);
            for (int k = 0; k < orders.length; k++) {
                double angle = Math.atan2(im, re) * orders[k] / middle;
                eigenvalues[k * STAGES + part] = Math.pow(Math.hypot(re, im), orders[k] / middle)
                        * (part < PAIRS ? Math.cos(angle) : Math.sin(angle));
            }
        }
        return new Eigenbasis(basis, eigenvalues);
    }
}
