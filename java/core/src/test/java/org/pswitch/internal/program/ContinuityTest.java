package org.pswitch.internal.program;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pswitch.internal.model.DefinedModel;
import org.pswitch.internal.model.Equations;
import org.pswitch.model.Model;

class ContinuityTest {
    private static Equations equations(String rate) {
        return ((DefinedModel) Model.parse("par a=1, b=2, c=3\nx' = " + rate + "\ny' = x"))
                .declarations()
                .equations();
    }

    private static Program program(String rate, Translation.Jumps jumps, boolean comparisons) {
        return (Program) Dynamics.of(equations(rate), new Translation(-1, jumps, comparisons, 0.01, 0, 1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if(x>0)then(x)else(-x)",
                "(x>1)*(x-1)",
                "(x>a)*b*(x-a)",
                "(x>1)*(x^2-2*x+1)",
                "if(x>y)then(x)else(y)",
                "if(x>0)then(sqrt(x))else(0)",
                "if(x>a)then((x-a)^1.5)else(0)",
                "if(x<-1)then(b*x+b-a)else(if(x>1)then(b*x+a-b)else(a*x))",
                "if(abs(x)<c)then(a*x)else(b*x+(a-b)*c*x/abs(x)^1)",
                "(x<-1)*(b*x+b-a)+(abs(x)<=1)*a*x+(x>1)*(b*x+a-b)",
                "if((x>-1)&(x<1))then(1-x^2)else(0)",
                "if(abs(x+40)<1e-6)then(1)else(0.1*(x+40)/(1-exp(-(x+40)/10)))",
                "if(abs((x-a)/b)>1e-4)then((x-a)/(exp((x-a)/b)-1))else(b*(1-(x-a)/b/2))",
                "if(abs(x)<c)then(1)else(sin(x)/x)",
                "if(x==0)then(1)else(sin(x)/x)",
                "if(t>1)then(x)else(y)"
            })
    void aKinkStaysAsItIsWritten(String rate) {
        for (Translation.Jumps jumps : Translation.Jumps.values()) {
            assertThat(program(rate, jumps, true).field())
                    .isEqualTo(program(rate, jumps, false).field());
            assertThat(program(rate, jumps, true).discontinuous()).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(x>0)+sign(x)+heav(-x)+(x<=0)",
                "(x>-1)+sign(x+1)+(x<-1)",
                "(x>a)*(x-b)",
                "1e-20*(x>0)+1000*y",
                "if(x>0)then(y+1e-6)else(y)",
                "if(x>0)then(1/x)else(0)",
                "if(x>0)then(sqrt(x))else(0)+(x>0)",
                "if(t>1e9)then(x>0)else((x>0)*x)",
                "(a==2)*(x>0)",
                "(x*(x-1000)>0)*x",
                "if(abs(x)<0.001)then(0)else(x)",
                "if(abs(x)<1)then(0)else(x-1)"
            })
    void aJumpHasOneSurface(String rate) {
        assertThat(program(rate, Translation.Jumps.SURFACES, true).layout().surfaces())
                .isEqualTo(1);
        assertThat(program(rate, Translation.Jumps.POINTWISE, true).discontinuous())
                .isTrue();
        assertThat(UnlocatedJumps.warnings("m", equations(rate))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"flr(x)+flr(y)", "ceil(x)", "mod(x,a)", "atan2(y,x)", "sin(mod(x,3))", "(max(x,0)>a)"})
    void aJumpThatIsNotLocatedIsWarnedOfOnce(String rate) {
        assertThat(UnlocatedJumps.warnings("m", equations(rate)))
                .singleElement()
                .asString()
                .startsWith("m, line 2: the jump of");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "flr(t)*x",
                "sin(mod(x,2*pi)-y)",
                "cos(2*atan2(y,x)+t)",
                "sin(2*pi*(x-flr(x)))",
                "atan2(x,2)",
                "(max(x,0)>0)*x"
            })
    void whatDoesNotJumpWithTheStateIsNotWarnedOf(String rate) {
        assertThat(UnlocatedJumps.warnings("m", equations(rate))).isEmpty();
    }
}
