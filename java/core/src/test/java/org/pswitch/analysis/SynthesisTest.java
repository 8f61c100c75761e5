package org.pswitch.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pswitch.analysis.Regime.Kind;
import org.pswitch.model.Model;
import org.pswitch.model.Scheme;
import org.pswitch.solve.Simulation;
import org.pswitch.solve.Trajectory;

class SynthesisTest {
    private static final String FIVE_VALUES = "2*125,3*130,2*140,4*144,3*220";

    private static Simulation switched(String model, String scheme) {
        return Simulation.of(model.contains("=") ? Model.parse(model) : Model.bundled(model))
                .scheme(Scheme.parse(scheme))
                .onWarning(_ -> {});
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lorenz|90,96|0.01|200|93|CYCLE",
                "lorenz|2*125,3*130,2*140,4*144,3*220|0.0002|100|154|CYCLE",
                "lorenz|2*125,3*130,2*140,4*144,3*166|0.0005|200|142.4286|CHAOTIC",
                "lu|32,34.5|0.005|400|33.25|CHAOTIC",
                "lu|33.5,35.5|0.005|400|34.5|CHAOTIC",
                "lu|32.5,34.5|0.005|400|33.5|CYCLE",
                "sprott|0.5,0.528|0.01|4000|0.514|CYCLE",
                "chua|2*12.5,17|0.005|1000|14|CHAOTIC"
            })
    void thePapersSchemesGiveTheAverageAttractor(
            String model, String scheme, double step, double time, double pStar, Kind kind) {
        Synthesis synthesis = Synthesis.of(switched(model, scheme).step(step).time(time));
        assertThat(synthesis.pStar()).isCloseTo(pStar, within(1e-4));
        assertThat(synthesis.verdict()).as(synthesis.comparison().reason()).isEqualTo(Verdict.IDENTICAL);
        assertThat(synthesis.synthesized().regime().kind()).isEqualTo(kind);
    }

    @Test
    void distancesMatchAnIndependentImplementation() {
        assertThat(Synthesis.of(switched("lorenz", "90,96"))
                        .comparison()
                        .distances()
                        .hausdorff())
                .isCloseTo(0.59, within(0.13));
        assertThat(Synthesis.of(switched("sprott", "0.5,0.528"))
                        .comparison()
                        .distances()
                        .hausdorff())
                .isCloseTo(2e-4, within(1e-4));
    }

    @Test
    void tooLongAStepIsCalledDifferentWithAdvice() {
        Synthesis synthesis = Synthesis.of(switched("lorenz", FIVE_VALUES));
        assertThat(synthesis.verdict()).isEqualTo(Verdict.DIFFERENT);
        assertThat(synthesis.comparison().advice()).contains("Lower the step h");
        assertThat(synthesis.synthesized().regime().kind()).isEqualTo(Kind.CHAOTIC);
        assertThat(synthesis.reference().regime().kind()).isEqualTo(Kind.CYCLE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"lorenz|90,96|90", "lu|32.5,34.5|34.5", "lu|33.5,35.5|33.5", "sprott|0.5,0.528|0.5"})
    void theControlsAreDifferentWhateverTheLengthOfTheRun(String model, String scheme, double against) {
        Simulation run = switched(model, scheme);
        for (double share : new double[] {1, 1.1, 1.2}) {
            Comparison comparison = Synthesis.against(run.steps((long) (share * run.steps())), against)
                    .comparison();
            assertThat(comparison.verdict()).as(comparison.reason()).isEqualTo(Verdict.DIFFERENT);
            assertThat(comparison.advice()).isEmpty();
        }
    }

    @Test
    void aTransientThatWasKeptIsNotCalledADifference() {
        Simulation run =
                switched("x' = x*(p - x^2 - y^2) - y\ny' = y*(p - x^2 - y^2) + x\npar p=1\ninit x=1e-6", "0.9,1.1");
        Comparison comparison =
                Synthesis.of(run.step(0.01).time(60).transientTime(0)).comparison();
        assertThat(comparison.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(comparison.advice()).contains("transient");
    }

    @Test
    void aPeriodMustHoldInEveryState() {
        String wide = "x' = -y\ny' = x\ninit x=100\n@ dt=0.01, total=400\n";
        Regime doubled =
                Attractor.of(Simulation.of(Model.parse(wide + "z' = cos(t/2)"))).regime();
        assertThat(doubled.period()).isCloseTo(4 * Math.PI, within(1e-5));
        Regime torus = Attractor.of(Simulation.of(Model.parse(wide + "z' = cos(0.618034*t)")))
                .regime();
        assertThat(torus.kind()).isEqualTo(Kind.APERIODIC);
        Simulation sprott = Simulation.of(Model.bundled("sprott"))
                .scheme(Design.forTarget(0.513, 0.5, 0.53).scheme());
        assertThat(Attractor.of(sprott).regime().kind()).isEqualTo(Kind.CYCLE);
    }

    @Test
    void aSchemesNoiseDoesNotHideACycleAroundAnEquilibrium() {
        String model = "x' = x*(p - x^2 - y^2) - y\ny' = y*(p - x^2 - y^2) + x\nw' = -w\npar p=1\ninit x=1, w=100";
        assertThat(Synthesis.against(switched(model, "pick:1,1.2").step(0.01).time(100), -1)
                        .verdict())
                .isNotEqualTo(Verdict.IDENTICAL);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x' = y\ny' = -x - p*y",
                "x' = y - p*x\ny' = -x - p*y",
                "x' = y\ny' = p*(100 - x^2)*y/50 - x",
                "x' = cos(t) - x\ny' = 1 + p"
            })
    void aRunThatStillDriftsIsNotCalledDifferent(String equations) {
        Simulation run = switched(equations + "\npar p=0\ninit x=1\n@ dt=0.01, total=200", "0.002,0.004");
        assertThat(Synthesis.of(run).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(Synthesis.of(run.transientTime(170)).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void chuaAgainstItsLargerValueIsNotIdentical() {
        assertThat(Synthesis.against(switched("chua", "2*12.5,17"), 17).verdict())
                .isNotEqualTo(Verdict.IDENTICAL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lorenz 28 200", "lorenz 28 40", "lu 33.25 100", "sprott 0.6 600"})
    void twoRunsOfOneChaoticAttractorAreSeldomDifferent(String system) {
        String[] words = system.split(" ");
        Simulation run = switched(words[0], words[1]).time(Double.parseDouble(words[2]));
        long different = IntStream.rangeClosed(1, 20)
                .mapToObj(seed -> {
                    SplittableRandom random = new SplittableRandom(seed);
                    double[] start = run.model().initialState();
                    start[0] *= random.nextDouble(0.5, 1.5);
                    return Synthesis.of(run.model(run.model().withInitialState(start)))
                            .verdict();
                })
                .filter(Verdict.DIFFERENT::equals)
                .count();
        assertThat(different).isLessThanOrEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lorenz|8,12|10|IDENTICAL",
                "lorenz|0.2,0.6|0.4|IDENTICAL",
                "lu|45,55|50|IDENTICAL",
                "lorenz|8,12|10.5|DIFFERENT",
                "lorenz|8,12|28|DIFFERENT",
                "lorenz|27,29|10|DIFFERENT"
            })
    void equilibriaAreJudgedByWhereTheyAre(String model, String scheme, double against, Verdict verdict) {
        Comparison comparison =
                Synthesis.against(switched(model, scheme), against).comparison();
        assertThat(comparison.verdict()).as(comparison.reason()).isEqualTo(verdict);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x' =", "D^0.9 x =", "D^0.6 x ="})
    void scalarEquilibriaAreJudgedAtAnyOffsetAndOrder(String left) {
        String rest = "\npar p=1\ninit x=1\n@ dt=0.01, total=1000";
        assertThat(Synthesis.of(switched(left + "-p*x" + rest, "1,3")).verdict())
                .isEqualTo(Verdict.IDENTICAL);
        assertThat(Synthesis.of(switched(left + "p - x" + rest, "1,3")).verdict())
                .isEqualTo(Verdict.IDENTICAL);
        assertThat(Synthesis.of(switched(left + "p^2 - x" + rest, "1,3")).verdict())
                .isEqualTo(Verdict.DIFFERENT);
        assertThat(Synthesis.of(switched(left + "p - x" + rest.replace("x=1", "x=0"), "-1,1"))
                        .verdict())
                .isEqualTo(Verdict.IDENTICAL);
        Simulation far = switched(left + "p - x" + rest.replace("x=1", "x=1000"), "1000,1002");
        assertThat(Synthesis.against(far, 1002).verdict()).isEqualTo(Verdict.DIFFERENT);
    }

    @Test
    void aSchemeDrawnWhileRunningIsComparedAtTheAverageThatItUsed() {
        Simulation run = switched("lorenz", "pick:27.5,28.5");
        Synthesis synthesis = Synthesis.of(run);
        assertThat(synthesis.pStar())
                .isEqualTo(run.scheme().orElseThrow().average(run.steps()))
                .isNotEqualTo(28);
        assertThat(synthesis.verdict()).isEqualTo(Verdict.IDENTICAL);
    }

    @Test
    void theDistanceOnACycleIsOfFirstOrderInTheStep() {
        Refinement refinement = Refinement.of(switched("lorenz", "90,96").time(200), 2);
        assertThat(refinement.levels()).extracting(Refinement.Level::step).containsExactly(0.01, 0.005, 0.0025);
        assertThat(refinement.order().orElseThrow()).isCloseTo(1, within(0.15));
    }

    @Test
    void aBalancedSchemeHasLessRippleAndComesNearer() {
        Scheme plain = Scheme.parse(FIVE_VALUES);
        Design balanced = Design.balance(plain);
        assertThat(Design.of(plain).ripple()).isEqualTo(198);
        assertThat(balanced.ripple()).isLessThanOrEqualTo(78);
        assertThat(balanced.sequence())
                .containsExactlyInAnyOrder(Design.of(plain).sequence());
        Simulation run = switched("lorenz", FIVE_VALUES).step(0.001).time(60);
        assertThat(Synthesis.of(run.scheme(balanced.scheme()))
                        .comparison()
                        .distances()
                        .hausdorff())
                .isLessThan(Synthesis.of(run).comparison().distances().hausdorff() / 2);
    }

    @Test
    void trajectoriesFromElsewhereAreComparedToo() {
        assertThat(Comparison.of(circle(1, 0.3), circle(1, 0)).verdict()).isEqualTo(Verdict.IDENTICAL);
        Comparison apart = Comparison.of(circle(1.25, 0), circle(1, 0));
        assertThat(apart.verdict()).isEqualTo(Verdict.DIFFERENT);
        assertThat(apart.distances().hausdorff()).isCloseTo(0.25, within(1e-12));
    }

    private static Trajectory circle(double radius, double phase) {
        Model model =
                Model.parse("x' = -y\ny' = x").withInitialState(radius * Math.cos(phase), radius * Math.sin(phase));
        return Simulation.of(model).step(0.001).time(30).every(20).run();
    }
}
