package energy.lookahead.internal.controller.expressions;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelIssue;
import dev.cel.common.CelOptions;
import dev.cel.common.CelValidationException;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.parser.CelParser;
import dev.cel.parser.CelParserFactory;
import energy.lookahead.internal.core.text.BadInputException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns a condition into a test. CEL parses it. Its own evaluator is not used, since that keeps whole and decimal numbers
 * apart, and takes longer to start than a year takes to run.
 */
public final class Expression<T> {
    private static final int MOST_CHARACTERS = 500;
    private static final int DEEPEST = 32;

    /** With no macros, it has no loops. */
    private static final CelParser PARSER = CelParserFactory.standardCelParserBuilder()
            .setOptions(CelOptions.current()
                    .enablePrattParser(true)
                    .maxParseRecursionDepth(DEEPEST)
                    .build())
            .build();

    private static final Pattern FOREIGN =
            Pattern.compile("(?i)\\b(and|or|not)\\b|(?<![=!<>])=(?!=)|(?<!&)&(?!&)|(?<!\\|)\\|(?!\\|)");
    private static final Map<String, String> OWN =
            Map.of("and", "&&", "&", "&&", "or", "||", "|", "||", "not", "!", "=", "==");

    private final String text;
    private final Map<String, Term<T>> names;
    private final Speller speller;
    private final CelAbstractSyntaxTree tree;

    /** Finds what a name that is not known was meant to be. */
    public interface Speller {
        /** The end of a message. */
        Optional<String> advice(String typed, Collection<String> known);
    }

    private Expression(String text, Map<String, Term<T>> names, Speller speller) {
        this.text = text;
        this.names = names;
        this.speller = speller;
        try {
            tree = PARSER.parse(text).getAst();
        } catch (CelValidationException e) {
            throw unreadable(e.getErrors().get(0));
        }
    }

    /**
     * The test fails while its outcome hangs on a value that is not known.
     *
     * @throws BadInputException for a mistake, with its place
     */
    public static <T> Predicate<T> compile(String text, Map<String, Term<T>> names, Speller speller) {
        if (text.length() > MOST_CHARACTERS) {
            throw new BadInputException("the expression has " + text.length() + " characters, over the limit of "
                    + MOST_CHARACTERS + "; split it into several triggers");
        }
        Expression<T> expression = new Expression<>(text, names, speller);
        ToDoubleFunction<T> value =
                expression.typed(expression.tree.getExpr(), Term.Type.CONDITION).value();
        return subject -> value.applyAsDouble(subject) == 1;
    }

    private BadInputException unreadable(CelIssue issue) {
        Matcher foreign = FOREIGN.matcher(text);
        if (foreign.find()) {
            return mistake(
                    foreign.start(),
                    "write " + OWN.get(foreign.group().toLowerCase(Locale.ROOT)) + " for '" + foreign.group() + "'");
        }
        return mistake(
                issue.getSourceLocation().getColumn(),
                issue.getMessage().contains("recursion")
                        ? "it nests too deeply"
                        : issue.getMessage()
                                .replaceFirst("^Syntax error: ", "")
                                .replaceFirst(
                                        "mismatched input '?<EOF>'? expecting (.*)", "it ends too soon; $1 is missing")
                                .replace("; expression is", "; a value is"));
    }

    private BadInputException mistake(CelExpr part, String problem) {
        return mistake(tree.getSource().getPositionsMap().getOrDefault(part.id(), 0), problem);
    }

    private BadInputException mistake(int offset, String problem) {
        return new BadInputException("at column " + (Math.max(0, offset) + 1) + " of '" + text + "': " + problem);
    }

    private Term<T> typed(CelExpr part, Term.Type wanted) {
        Term<T> term = term(part);
        if (term.type() != wanted) {
            throw mistake(
                    part,
                    wanted == Term.Type.CONDITION
                            ? "this is a number where a condition is needed; compare it, as in price > 200"
                            : "this is a condition where a number is needed; join comparisons with && or ||");
        }
        return term;
    }

    private Term<T> term(CelExpr part) {
        return switch (part.getKind()) {
            case CONSTANT -> constant(part);
            case IDENT -> known(part, "name", part.ident().name(), names, names.keySet());
            case CALL -> call(part);
            default ->
                throw mistake(
                        part,
                        "an expression holds only numbers, names, operators and "
                                + String.join(", ", Calculation.functions()) + "; a list goes after in");
        };
    }

    private <V> V known(CelExpr part, String kind, String name, Map<String, V> all, Collection<String> shown) {
        V found = all.get(name);
        if (found == null) {
            throw mistake(
                    part,
                    "unknown " + kind + " '" + name + "'"
                            + speller.advice(name, shown)
                                    .orElse("; the " + kind + "s are " + String.join(", ", shown)));
        }
        return found;
    }

    private Term<T> constant(CelExpr part) {
        CelConstant constant = part.constant();
        double value = switch (constant.getKind()) {
            case INT64_VALUE -> (double) constant.int64Value();
            case DOUBLE_VALUE -> constant.doubleValue();
            case BOOLEAN_VALUE -> Term.truth(constant.booleanValue());
            default -> throw mistake(part, "this is not a number, true or false");
        };
        return new Term<>(
                constant.getKind() == CelConstant.Kind.BOOLEAN_VALUE ? Term.Type.CONDITION : Term.Type.NUMBER,
                subject -> value);
    }

    private Term<T> call(CelExpr part) {
        String function = part.call().function();
        List<CelExpr> arguments = part.call().args();
        if (part.call().target().isPresent() || function.equals("_[_]")) {
            throw mistake(part, "a value has no methods and no entries; write a function like abs(price)");
        } else if (function.equals("_?_:_")) {
            Term<T> then = term(arguments.get(1));
            return typed(arguments.get(0), Term.Type.CONDITION).choosing(then, typed(arguments.get(2), then.type()));
        } else if (function.equals("@in")) {
            return among(typed(arguments.get(0), Term.Type.NUMBER), arguments.get(1));
        }
        Calculation operation = known(part, "function", function, Calculation.BY_NAME, Calculation.functions());
        if (arguments.size() != operation.operands()) {
            throw mistake(part, function + " takes " + (operation.operands() == 1 ? "one number" : "two numbers"));
        }
        Term.Type takes = operation.takes();
        Term<T> first = takes == null ? term(arguments.get(0)) : typed(arguments.get(0), takes);
        return operation.of(first, arguments.size() == 1 ? null : typed(arguments.get(1), first.type()));
    }

    private Term<T> among(Term<T> wanted, CelExpr list) {
        if (list.getKind() != CelExpr.ExprKind.Kind.LIST
                || list.list().elements().isEmpty()) {
            throw mistake(list, "in needs a list of numbers, such as [6, 18]");
        }
        return wanted.among(list.list().elements().stream()
                .map(entry -> typed(entry, Term.Type.NUMBER))
                .toList());
    }
}
