package org.pswitch.internal.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pswitch.internal.ode.LanguageTest.parse;
import static org.pswitch.internal.ode.LanguageTest.rates;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pswitch.InvalidInputException;
import org.pswitch.model.Model;
import org.pswitch.solve.Simulation;

/** A semicolon stands for the end of a line. */
class DerivativesTest {
    private static double[] end(Model model) {
        return Simulation.of(model).step(0.01).time(1).run().lastState();
    }

    @ParameterizedTest
    @ValueSource(strings = {"x''", "x''(t)", "d2x/dt2", "d2x/dt^2", "d^2x/dt^2", "d²x/dt²", "D^2 x", "D^(2) x"})
    void readsASecondOrderEquation(String left) {
        Model model = parse(left + "=-x;z'=x';x'(0)=1");
        assertThat(model.stateNames()).containsExactly("x", "z", "x'");
        assertThat(model.warnings()).isEmpty();
        assertThat(end(model)).containsExactly(new double[] {Math.sin(1), Math.sin(1), Math.cos(1)}, within(1e-9));
    }

    @Test
    void readsHigherOrdersAndArrays() {
        Model model = parse("x'''=x''+x';init x=1, x'=2;x''(0)=3;u[1..2]''=-u[j]';u[1..2]'(0)=[j]");
        assertThat(model.stateNames()).containsExactly("x", "u1", "u2", "x'", "x''", "u1'", "u2'");
        assertThat(rates(model)).containsExactly(2, 1, 2, 3, 5, -1, -2);
        assertThat(end(parse("D^2.5 x=0;init x'=1 x''=4"))).containsExactly(new double[] {3}, within(1e-12));
        assertThat(parse("x''=1;x''(0)=1").warnings())
                .singleElement()
                .asString()
                .contains("order above 2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "D^1.5 x",
                "d^1.5x",
                "D^a x",
                "D^(a) x",
                "D^{a} x",
                "D^(3/(1+1))(x)",
                "D^1.5 (x)",
                "D^a (x)",
                "D^0.5 x'",
                "D^(a-1) x'",
                "f(x);f(u)=D^a u",
                "D^a(x);par d=2",
                "D^gamma(x);par gamma=1.5"
            })
    void readsADerivativeInAFormula(String term) {
        assertThat(end(parse("par a=1.5;x(0)=1;x''=-x-" + term)))
                .containsExactly(end(parse("x(0)=1;x'=v;v'=-x-D^0.5 v")));
    }

    @Test
    void aFirstDerivativeIsTheRate() {
        Model model = parse("s'=-i';i'=-2*i;i(0)=1;aux rate=i'");
        assertThat(end(model)).containsExactly(new double[] {1 - Math.exp(-2), Math.exp(-2)}, within(1e-8));
        assertThat(Simulation.of(model).run().column("rate")[0]).isEqualTo(-2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ':', quoteCharacter = '`', textBlock = """
            x'=d^2*x : 18
            x'=d^2 - x : 7
            x'=d^(1+1)+d^x : 18
            x'=d^f (x);f(u)=u;par f=5 : 9
            x'=d^gamma(x);par gamma=5 : 3
            x'=d^if(x>0)then(2)else(1) : 9
            x'=a+b;number c=3;par a=c^2 b=1 : 10
            x'=y+z;y'=0;z'=0;init y=d^2 z=1 : 10
            x'=sum(1,3)of(i');i'=1 : 6
            """)
    void keepsPowersOfDAndTheIndexOfASum(String text, double rate) {
        assertThat(rates(parse("par d=3;x(0)=2;" + text))[0]).isEqualTo(rate);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ':', quoteCharacter = '`', textBlock = """
            y'=1;x'=-x-D^1.5 x : line 2 : D^1.5 x is above the order of the equation for it, 1
            x''=-x;aux j=x''' : line 2 : is above the order of the equation for it, 2
            D^0.5 x=v;v'=x' : line 2 : is above the order
            x''=-x-x''/2 : line 1 : circular definition
            x'=y';y'=1+x' : line 2 : circular definition
            x'=D^(-1) x : line 1 : needs an order from 0 to 10
            """)
    void refusesWhatTheEquationsDoNotGive(String text, String line, String cause) {
        assertThatThrownBy(() -> parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(line, cause);
    }

    @Test
    void anUnusedDerivativeLeavesTheModelOrdinary() {
        assertThat(end(parse("u=D^0.5 x;x'=-x;x(0)=1"))).containsExactly(end(parse("x'=-x;x(0)=1")));
    }

    @Test
    void takesValuesForEachWrittenEquation() {
        Model model = parse("x''=-x;init x'=5");
        assertThat(model.withInitialState(1).initialState()).containsExactly(1, 5);
        assertThat(model.withInitialState(1, 2).withInitialSlopes(3).initialState())
                .containsExactly(1, 3);
        for (double order : new double[] {1.8, 2.5}) {
            Model changed = model.withOrders(order).withInitialDerivatives(2, 1);
            Model typed = parse("D^q x=-x;init x'=5,x''=1;par q=" + order);
            assertThat(end(changed)[0]).isCloseTo(end(typed)[0], within(1e-3));
        }
        assertThatThrownBy(() -> model.withOrders(0.9)).hasMessageContaining("must be above 1");
        assertThatThrownBy(() -> model.withInitialState(1, 2, 3)).hasMessageContaining("2 states");
    }
}
