package org.pswitch.internal.adaptive;

import static org.pswitch.internal.adaptive.Progress.LARGEST;
import static org.pswitch.internal.adaptive.Progress.PEAK;
import static org.pswitch.internal.adaptive.Progress.equation;
import static org.pswitch.internal.weights.RadauNodes.STAGES;

import java.util.Arrays;
import org.pswitch.internal.weights.Eigenbasis;

/**
 * The four complex systems I - J diag(sigma) of Newton's iteration, as newton.h describes them. Four complex numbers
 * are stored as four real parts and then four imaginary ones.
 */
final class NewtonMatrix {
    private static final int PAIRS = STAGES / 2;

    private final Trial t;
    private final Sparsity pattern;
    private final int states;
    private final int[] stateOf;
    private final int[] rowStart;
    private final int[] diagonal;
    private final int[] column;
    private final Eigenbasis eigenbasis;
    private final double[] entries;
    private final double[] x;
    private final double[] increments;
    private final double[] changes;
    private final double[] eight = new double[STAGES];

    NewtonMatrix(Trial trial, Sparsity pattern) {
        t = trial;
        this.pattern = pattern;
        states = trial.layout.states();
        stateOf = pattern.stateOf();
        rowStart = pattern.rowStart();
        diagonal = pattern.diagonal();
        column = pattern.column();
        eigenbasis = trial.adaptive.eigenbasis();
        entries = new double[pattern.entries() * STAGES];
        x = new double[states * STAGES];
        increments = new double[states];
        changes = new double[states];
    }

    /** Whether the matrix is small enough to use, and fixed-point iteration has failed often enough. */
    boolean isWorthUsing(double failures) {
        return pattern.colours() > 0 && failures >= t.adaptive.patience(pattern);
    }

    private void assemble() {
        Arrays.fill(entries, 0);
        t.place(Trial.MIDDLE);
        for (int colour = 0; colour < pattern.colours(); colour++) {
            for (int e = 0; e < states; e++) {
                double peak = t.now[equation(e) + PEAK];
                double size = peak > 0 ? peak : t.now[LARGEST] > 0 ? t.now[LARGEST] : 1;
                increments[e] = pattern.stateColour()[e] == colour
                        ? t.field.increment(t.y[e * STAGES + Trial.MIDDLE], size)
                        : 0;
            }
            t.field.differentiate(increments, changes);
            for (int row = 0; row < states; row++) {
                for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
                    if (pattern.entryColour()[k] == colour) {
                        setEntry(k, changes[stateOf[row]] / increments[stateOf[column[k]]]);
                    }
                }
            }
        }
    }

    private void setEntry(int k, double slope) {
        int order = t.orderOf[stateOf[column[k]]];
        for (int j = 0; j < STAGES && Double.isFinite(slope); j++) {
            entries[k * STAGES + j] = eigenbasis.eigenvalues()[order * STAGES + j] * t.power[order] * -slope;
        }
    }

    /** Gaussian elimination by rows, in place. The diagonal is left with the inverses of the pivots. */
    void factor() {
        assemble();
        for (int row = 0; row < states; row++) {
            for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
                System.arraycopy(entries, k * STAGES, x, column[k] * STAGES, STAGES);
            }
            for (int k = rowStart[row]; k < diagonal[row]; k++) {
                int earlier = column[k];
                multiply(earlier, diagonal[earlier]);
                for (int j = diagonal[earlier] + 1; j < rowStart[earlier + 1]; j++) {
                    subtractProduct(column[j], j, earlier);
                }
            }
            for (int j = row * STAGES; j < row * STAGES + PAIRS; j++) {
                double re = x[j] + 1;
                double im = x[j + PAIRS];
                double inverseSquare = 1 / (re * re + im * im);
                x[j] = re * inverseSquare;
                x[j + PAIRS] = -im * inverseSquare;
            }
            for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
                System.arraycopy(x, column[k] * STAGES, entries, k * STAGES, STAGES);
            }
        }
    }

    /** x[row] *= entries[k]. */
    private void multiply(int row, int k) {
        for (int j = 0; j < PAIRS; j++) {
            double re = x[row * STAGES + j];
            double im = x[row * STAGES + PAIRS + j];
            x[row * STAGES + j] = re * entries[k * STAGES + j] - im * entries[k * STAGES + PAIRS + j];
            x[row * STAGES + PAIRS + j] = re * entries[k * STAGES + PAIRS + j] + im * entries[k * STAGES + j];
        }
    }

    /** x[row] -= entries[k] x[other]. */
    private void subtractProduct(int row, int k, int other) {
        for (int j = 0; j < PAIRS; j++) {
            double re = x[other * STAGES + j];
            double im = x[other * STAGES + PAIRS + j];
            x[row * STAGES + j] -= re * entries[k * STAGES + j] - im * entries[k * STAGES + PAIRS + j];
            x[row * STAGES + PAIRS + j] -= re * entries[k * STAGES + PAIRS + j] + im * entries[k * STAGES + j];
        }
    }

    private void substitute() {
        for (int row = 0; row < states; row++) {
            for (int k = rowStart[row]; k < diagonal[row]; k++) {
                subtractProduct(row, k, column[k]);
            }
        }
        for (int row = states - 1; row >= 0; row--) {
            for (int k = rowStart[row + 1] - 1; k > diagonal[row]; k--) {
                subtractProduct(row, k, column[k]);
            }
            multiply(row, diagonal[row]);
        }
    }

    /** F += (I - J (x) k^q A)^-1 (f(Y) - F). */
    void update() {
        for (int first = 0; first < t.dimension; first += states) {
            for (int row = 0; row < states; row++) {
                for (int j = 0, at = (first + stateOf[row]) * STAGES; j < STAGES; j++) {
                    eight[j] = t.f[at + j] - t.rates[at + j];
                }
                Trial.multiply(eigenbasis.basis(), 0, eight, 0, x, row * STAGES);
            }
            substitute();
            for (int row = 0; row < states; row++) {
                Trial.multiply(eigenbasis.basis(), STAGES * STAGES, x, row * STAGES, eight, 0);
                for (int j = 0, at = (first + stateOf[row]) * STAGES; j < STAGES; j++) {
                    t.rates[at + j] += eight[j];
                }
            }
        }
    }

    void filterDefects() {
        for (int first = 0; first < t.dimension; first += states) {
            Arrays.fill(x, 0);
            for (int row = 0; row < states; row++) {
                x[row * STAGES] = t.defect[first + stateOf[row]];
            }
            substitute();
            for (int row = 0; row < states; row++) {
                t.defect[first + stateOf[row]] = size(x, row * STAGES);
            }
        }
    }

    void filterNoise() {
        for (int first = 0; first < t.dimension; first += states) {
            Arrays.fill(x, 0);
            for (int row = 0; row < states; row++) {
                int signs = (row * row + row) * 0x9E3779B9 >>> 29 << 1 | row % 2;
                for (int j = 0; j < PAIRS; j++) {
                    x[row * STAGES + j] = t.noise[first + stateOf[row]] * ((signs >> j & 1) == 1 ? 1 : -1);
                }
            }
            substitute();
            for (int row = 0; row < states; row++) {
                int e = first + stateOf[row];
                double filtered = t.noise[e] * size(entries, diagonal[row] * STAGES);
                for (int j = 0; j < PAIRS; j++) {
                    filtered = Math.max(filtered, size(x, row * STAGES + j));
                }
                t.noise[e] = filtered < t.noise[e] ? filtered : t.noise[e];
            }
        }
    }

    private static double size(double[] complexes, int at) {
        return Math.abs(complexes[at]) + Math.abs(complexes[at + PAIRS]);
    }
}
