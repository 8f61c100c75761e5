package org.pswitch.cli;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.pswitch.analysis.Section;
import org.pswitch.model.Model;
import org.pswitch.solve.Backend;
import org.pswitch.solve.History;
import org.pswitch.solve.Method;
import org.pswitch.solve.Selection;

/** The words that shell completion offers for an option. */
class Choices implements Iterable<String> {
    private final List<String> words;

    Choices(Object... values) {
        words = Arrays.stream(values)
                .map(value -> value.toString().toLowerCase(Locale.ROOT))
                .toList();
    }

    @Override
    public Iterator<String> iterator() {
        return words.iterator();
    }

    static final class Backends extends Choices {
        Backends() {
            super((Object[]) Backend.values());
        }
    }

    static final class Methods extends Choices {
        Methods() {
            super((Object[]) Method.values());
        }
    }

    static final class Histories extends Choices {
        Histories() {
            super((Object[]) History.values());
        }
    }

    static final class Selections extends Choices {
        Selections() {
            super((Object[]) Selection.values());
        }
    }

    static final class Directions extends Choices {
        Directions() {
            super((Object[]) Section.Direction.values());
        }
    }

    static final class Colours extends Choices {
        Colours() {
            super((Object[]) SweepOptions.Colour.values());
        }
    }

    static final class Models extends Choices {
        Models() {
            super(Model.bundledNames().toArray());
        }
    }
}
