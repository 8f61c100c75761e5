package org.pswitch.internal.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pswitch.internal.weights.OrderTable.BLOCK;
import static org.pswitch.internal.weights.OrderTable.PAIRS;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeightsTest {
    private static final MathContext DIGITS = new MathContext(60);

    @ParameterizedTest
    @CsvSource({
        "1, 0.8660659830736148, 1.5993622062724004",
        "1000, 0.45104596510428235, 0.8569445214290139",
        "1000000, 0.22606976753237742, 0.4295325368349078",
        "1000000000, 0.11330328705580989, 0.21527624539527496"
    })
    void matchTheReference(long lag, double b, double a) {
        assertThat(AdamsWeights.predictor(0.9, lag) / b).isCloseTo(1, within(2e-15));
        assertThat(AdamsWeights.corrector(0.9, lag) / a).isCloseTo(1, within(2e-15));
    }

    /** Orders in sixteenths have powers that square roots give to any precision. */
    @ParameterizedTest
    @ValueSource(ints = {1, 8, 15, 16, 17, 31})
    void matchTheTextbookFormulasInSixtyDigits(int sixteenths) {
        double q = sixteenths / 16.0;
        for (long k : new long[] {0, 1, 2, 17, 255, 256, 300, 1023, 99_999, 1_000_000_000, 999_999_999_999L}) {
            BigDecimal b = power(k + 1, sixteenths).subtract(power(k, sixteenths));
            BigDecimal a = power(k + 2, sixteenths + 16)
                    .add(power(k, sixteenths + 16))
                    .subtract(power(k + 1, sixteenths + 16).multiply(BigDecimal.TWO));
            BigDecimal first = power(k, sixteenths + 16)
                    .subtract(BigDecimal.valueOf(k).subtract(new BigDecimal(q)).multiply(power(k + 1, sixteenths)));
            double[] window = new double[FirstWeights.WINDOW];
            FirstWeights.fill(q, 1, k - k % window.length, k, window, 0);
            double firstUsed = AdamsWeights.corrector(q, k) - window[(int) (k % window.length)];
            assertThat(AdamsWeights.predictor(q, k) / b.doubleValue()).isCloseTo(1, within(1e-15));
            assertThat(AdamsWeights.corrector(q, k) / a.doubleValue()).isCloseTo(1, within(1e-15));
            assertThat(firstUsed / first.doubleValue()).as("step %d", k).isCloseTo(1, within(3e-15));
        }
    }

    private static BigDecimal power(long base, int sixteenths) {
        return BigDecimal.valueOf(base)
                .pow(sixteenths)
                .sqrt(DIGITS)
                .sqrt(DIGITS)
                .sqrt(DIGITS)
                .sqrt(DIGITS);
    }

    @ParameterizedTest
    @ValueSource(
            doubles = {
                1e-6, 0.05, 0.25, 0.5, 0.75, 0.9, 0.98, 0.999, 1 - 1e-12, 1, 1 + 1e-12, 1.001, 1.05, 1.5, 1.95, 1.9999
            })
    void theExponentialWeightsAreExactToThirteenDigits(double q) {
        for (long steps : new long[] {40, 400, 20_000, 1_000_000, 1_000_000_000}) {
            checkTable(q, new Horizon(steps, 0));
        }
        checkTable(q, new Horizon(Horizon.MOST_STEPS, 1000));
    }

    private static void checkTable(double q, Horizon horizon) {
        OrderTable table = OrderTable.exponential(q, 1, horizon);
        double worst = 0;
        for (long next = 0; next < horizon.steps(); next += 1 + next / 40) {
            long age = next + 1 + next / 40 < horizon.steps() ? next : horizon.steps();
            for (int i = 0; i < BLOCK; i += 5) {
                double b = 0;
                double a = 0;
                for (int l = 0; l < table.active(); l++) {
                    double rate = table.rate(l);
                    double held = q < 1 || l == 0 ? Math.exp(-rate * age) : -Math.expm1(-rate * age) / rate;
                    b += table.emit()[(BLOCK + l) * PAIRS + 2 * i] * held;
                    a += table.emit()[(BLOCK + l) * PAIRS + 2 * i + 1] * held;
                }
                long lag = BLOCK + 1 + i + age;
                worst = Math.max(worst, Math.abs(b * Gamma.value(q + 1) / AdamsWeights.predictor(q, lag) - 1));
                worst = Math.max(worst, Math.abs(a * Gamma.value(q + 2) / AdamsWeights.corrector(q, lag) - 1));
            }
        }
        assertThat(worst).as("%s", horizon).isLessThan(1e-13);
    }
}
