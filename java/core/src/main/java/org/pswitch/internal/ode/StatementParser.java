package org.pswitch.internal.ode;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.pswitch.internal.ode.Definitions.Kind;
import org.pswitch.internal.ode.Definitions.Start;

/** Parses one statement, whose arrays are already expanded, into the definitions and options. */
final class StatementParser {
    private static final List<String> BOUNDARY = List.of("b", "bc", "bdry", "bndry", "boundary");

    private final Tokens tokens;
    private final boolean inArray;
    private final Definitions definitions;
    private final RunOptions options;
    private final Diagnostics diagnostics;

    StatementParser(
            List<Token> statement,
            boolean inArray,
            Definitions definitions,
            RunOptions options,
            Diagnostics diagnostics) {
        this.tokens = new Tokens(statement, diagnostics);
        this.inArray = inArray;
        this.definitions = definitions;
        this.options = options;
        this.diagnostics = diagnostics;
    }

    void parse() {
        Token first = tokens.peek();
        if (tokens.accept("@")) {
            options.parse(tokens);
        } else if (tokens.accept("!")) {
            definitions.add(Kind.DERIVED, tokens.name(), rightSide(), 0);
        } else if (tokens.accept("0", "=")) {
            throw diagnostics.unsupported(first, "algebraic equations (0=)");
        } else if (tokens.accept("d", "^")) {
            Formula order = order();
            Token state = tokens.name();
            tokens.accept("(", "t", ")");
            definitions.addState(state, order, rightSide());
        } else if (startsWithKeyword()) {
            declaration(tokens.next());
        } else if (!tokens.accept("end", "")) {
            definition(tokens.name());
        }
    }

    /** Keywords are not reserved: "p a=1" declares a parameter, and "p = 1" defines p. */
    private boolean startsWithKeyword() {
        Token second = tokens.peek(1);
        boolean boundary = BOUNDARY.contains(tokens.peek().key()) && !tokens.contains("=");
        boolean definesName = second.is("=") || second.is("'") || second.is("/") || (second.is("(") && !boundary);
        return tokens.peek().isName() && second.spaced() && second.kind() != Token.Kind.END && !definesName;
    }

    /** XPPAUT tells its keywords apart by their first one or two letters. */
    private void declaration(Token keyword) {
        String word = keyword.key();
        String unsupported = unsupportedFeature(word);
        if (!unsupported.isEmpty()) {
            throw diagnostics.unsupported(keyword, unsupported);
        } else if (word.startsWith("p")) {
            assignments((name, value) -> definitions.add(Kind.PARAMETER, name, value, 0));
        } else if (word.startsWith("n")) {
            assignments((name, value) -> definitions.add(Kind.NUMBER, name, value, 0));
        } else if (word.startsWith("i")) {
            assignments((name, value) -> definitions.addStart(new Start(name, value, false)));
        } else if (word.startsWith("au")) {
            definitions.add(Kind.AUXILIARY, title(), rightSide(), 0);
        } else if (!BOUNDARY.contains(word) && !word.equals("set") && !word.equals("only")) {
            // The ones let through serve XPPAUT's menus and its boundary solver, and leave a plain run as it is.
            throw diagnostics.error(keyword, "unknown statement " + keyword.quoted());
        }
    }

    private static String unsupportedFeature(String word) {
        if (abbreviates(word, "global")) {
            return "resets (global)";
        } else if (abbreviates(word, "tab")) {
            return "tables (table)";
        } else if (abbreviates(word, "wiener")) {
            return "noise terms (wiener)";
        } else if (abbreviates(word, "markov")) {
            return "Markov variables (markov)";
        } else if (abbreviates(word, "volterra")) {
            return "Volterra equations (volterra)";
        } else if (abbreviates(word, "solve")) {
            return "algebraic equations (solve)";
        } else if (abbreviates(word, "special")) {
            return "network sums (special)";
        } else if (abbreviates(word, "export")) {
            return "external libraries (export)";
        } else if (abbreviates(word, "options") || word.equals("include")) {
            return "included files (" + word + ")";
        }
        return "";
    }

    private static boolean abbreviates(String word, String keyword) {
        return keyword.startsWith(word) || word.startsWith(keyword);
    }

    private void definition(Token name) {
        Formula firstOrder = Formula.of(name, 1);
        if (tokens.accept("'", "(", "0", ")")) {
            definitions.addStart(new Start(name, rightSide(), true));
        } else if (tokens.accept("'", "'")) {
            throw diagnostics.error(name, "write a second derivative as two equations, x'=v and v'=...");
        } else if (tokens.accept("'")) {
            tokens.accept("(", "t", ")");
            definitions.addState(name, firstOrder, rightSide());
        } else if (name.key().matches("d[\\p{L}_].*") && tokens.accept("/", "dt")) {
            Token state = name.renamed(name.text().substring(name.text().offsetByCodePoints(0, 1)));
            definitions.addState(state, firstOrder, rightSide());
        } else if (tokens.accept("(", "0", ")")) {
            Formula value = rightSide();
            // For an array, XPPAUT too computes the formula.
            if (!inArray) {
                value.warnUnlessPlain(name, diagnostics);
            }
            definitions.addStart(new Start(name, value, false));
        } else if (tokens.accept("(", "t", "+", "1", ")")) {
            throw diagnostics.unsupported(name, "maps (" + name.text() + "(t+1)=)");
        } else if (tokens.accept("(")) {
            List<String> arguments = arguments();
            definitions.add(Kind.FUNCTION, name, rightSide(arguments), arguments.size());
        } else {
            definitions.add(Kind.FIXED, name, rightSide(), 0);
        }
    }

    private Formula order() {
        Token start = tokens.peek();
        if (start.kind() == Token.Kind.NUMBER) {
            return Formula.of(start, FormulaParser.number(tokens.next(), diagnostics));
        }
        if (start.isName()) {
            return new Formula(start, List.of(new Formula.Name(tokens.next())));
        }
        if (!tokens.accept("(") && !tokens.accept("{")) {
            throw tokens.expected("an order");
        }
        Formula order = FormulaParser.parse(tokens, List.of(), diagnostics);
        tokens.expect(start.is("(") ? ")" : "}");
        return order;
    }

    private List<String> arguments() {
        List<String> keys = new ArrayList<>();
        do {
            Token argument = tokens.name();
            if (keys.contains(argument.key())) {
                throw diagnostics.error(argument, "the argument " + argument.quoted() + " is named twice");
            }
            if (keys.size() == Limits.ARGUMENTS) {
                throw diagnostics.error(argument, "the function is past the limit of " + keys.size() + " arguments");
            }
            keys.add(argument.key());
        } while (tokens.accept(","));
        tokens.expect(")");
        return keys;
    }

    /** The name of an auxiliary, which may hold signs, as in K.E. or Ca(mM). */
    private Token title() {
        Token first = tokens.name();
        StringBuilder title = new StringBuilder(first.text());
        while (!tokens.peek().is("=") && !tokens.peek().spaced() && title.length() < Limits.WORD_LENGTH) {
            if (tokens.peek().text().chars().anyMatch(Character::isISOControl)) {
                throw tokens.expected("'='");
            }
            title.append(tokens.next().text());
        }
        return first.renamed(title.toString());
    }

    private void assignments(BiConsumer<Token, Formula> receiver) {
        while (!tokens.atEnd()) {
            if (tokens.accept(",")) {
                continue;
            }
            Token name = tokens.name();
            if (tokens.accept("=")) {
                Formula value = FormulaParser.parse(tokens, List.of(), diagnostics);
                value.warnUnlessPlain(name, diagnostics);
                receiver.accept(name, value);
            } else {
                diagnostics.warn(name, name.quoted() + " is given no value, so it is 0");
                receiver.accept(name, Formula.of(name, 0));
            }
            if (!tokens.peek().spaced() && !tokens.peek().is(",")) {
                throw tokens.expected("',' or the end of the line");
            }
        }
    }

    private Formula rightSide() {
        return rightSide(List.of());
    }

    private Formula rightSide(List<String> arguments) {
        tokens.expect("=");
        Formula formula = FormulaParser.parse(tokens, arguments, diagnostics);
        if (!tokens.atEnd()) {
            throw tokens.expected("an operator or the end of the line");
        }
        return formula;
    }
}
