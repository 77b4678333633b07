package org.vnlab.runner.config;

import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.apache.commons.math3.special.Erf;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;

/**
 * Arithmetic on the cells of one row, such as {@code (n - 1) * sqrt(reactions)} or {@code rho >= 1
 * and n < 2}. It can name nothing but columns and the functions below. True is 1 and false is 0. An
 * empty cell is NaN, which the libraries for this job cannot carry: it leaves every result unknown
 * that depends on it.
 */
public final class Expression {
  /** Bounds the depth of the parser's recursion. */
  private static final int LONGEST = 1000;

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|[a-zA-Z_]\\w*(?:\\[[^\\]]*])?|[<>=!]=|\\*\\*|\\S");

  /** The operators, from the loosest to the tightest. */
  private static final List<Map<String, DoubleBinaryOperator>> LEVELS =
      List.of(
          Map.of("or", (a, b) -> holds(a) || holds(b) ? 1 : a + b),
          Map.of("and", (a, b) -> a == 0 || b == 0 ? 0 : truth(true, a, b)),
          Map.of(
              "<", (a, b) -> truth(a < b, a, b),
              "<=", (a, b) -> truth(a <= b, a, b),
              ">", (a, b) -> truth(a > b, a, b),
              ">=", (a, b) -> truth(a >= b, a, b),
              "==", (a, b) -> truth(a == b, a, b),
              "!=", (a, b) -> truth(a != b, a, b)),
          Map.of("+", (a, b) -> a + b, "-", (a, b) -> a - b),
          Map.of("*", (a, b) -> a * b, "/", (a, b) -> a / b));

  private static final int COMPARISONS = 2;

  private static final Map<String, DoubleUnaryOperator> UNARY =
      Map.ofEntries(
          Map.entry("abs", Math::abs),
          Map.entry("sign", Math::signum),
          Map.entry("sqrt", Math::sqrt),
          Map.entry("exp", Math::exp),
          Map.entry("log", Math::log),
          Map.entry("ln", Math::log),
          Map.entry("log10", Math::log10),
          Map.entry("log2", x -> Math.log(x) / Math.log(2)),
          Map.entry("sin", Math::sin),
          Map.entry("cos", Math::cos),
          Map.entry("tan", Math::tan),
          Map.entry("tanh", Math::tanh),
          Map.entry("erf", x -> Double.isNaN(x) ? x : Erf.erf(x)),
          Map.entry("floor", Math::floor),
          Map.entry("ceil", Math::ceil),
          Map.entry("round", Math::rint));

  private static final Map<String, DoubleBinaryOperator> BINARY =
      Map.of("min", Math::min, "max", Math::max, "pow", Math::pow);

  /** A part of the expression, as a function of a row's numbers. */
  private interface Term extends ToDoubleFunction<ToDoubleFunction<String>> {}

  /** A term whose value is true or false. */
  private interface Truth extends Term {}

  private final String text;
  private final Deque<String> tokens = new ArrayDeque<>();
  private final Set<String> columns = new LinkedHashSet<>();
  private final Term whole;

  /** Parses an expression, or throws an {@link InputException} that says what is wrong in it. */
  public Expression(String text) {
    this.text = text;
    if (text.length() > LONGEST) {
      throw new InputException("an expression may have at most " + LONGEST + " characters");
    }
    String plain = text.replace('−', '-').replace("≥", ">=").replace("≤", "<=");
    TOKEN.matcher(plain).results().forEach(token -> tokens.add(token.group()));
    whole = operation(0);
    if (!tokens.isEmpty()) {
      throw expected("an operator such as +, *, == or and");
    }
  }

  /** Returns the columns that it names. */
  public Set<String> columns() {
    return columns;
  }

  /** Returns whether its value is true or false, and no other number. */
  public boolean isTruth() {
    return whole instanceof Truth;
  }

  /** Returns its value in a row, given that row's number for each column. */
  public double value(ToDoubleFunction<String> row) {
    return whole.applyAsDouble(row);
  }

  /** Returns whether a value is known to be true. */
  public static boolean holds(double value) {
    return Math.abs(value) > 0;
  }

  private static double truth(boolean holds, double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
  }

  private Term operation(int level) {
    if (level == LEVELS.size()) {
      return power();
    }
    if (level == COMPARISONS && take("not")) {
      return (Truth)
          apply((a, b) -> truth(a == b, a, b), operation(level), row -> 0)::applyAsDouble;
    }
    Term left = operation(level + 1);
    for (int count = 0; LEVELS.get(level).containsKey(next()); count++) {
      if (level == COMPARISONS && count > 0) {
        throw expected("'and' between two comparisons");
      }
      left =
          apply(
              Objects.requireNonNull(LEVELS.get(level).get(tokens.remove())),
              left,
              operation(level + 1));
      if (level <= COMPARISONS) {
        left = (Truth) left::applyAsDouble;
      }
    }
    return left;
  }

  private Term power() {
    if (take("-")) {
      return apply((a, b) -> a - b, row -> 0, power());
    }
    Term base = operand();
    return take("^") || take("**") ? apply(Math::pow, base, power()) : base;
  }

  private Term operand() {
    if (take("(")) {
      return upTo(")");
    }
    if (!next().matches("(?s)(?!(and|or|not)$)\\.?\\w.*")) {
      throw expected("a number, a column or a function");
    }
    String word = tokens.remove();
    if (word.matches("[.\\d].*")) {
      double number = Double.parseDouble(word);
      return row -> number;
    }
    if (!take("(")) {
      columns.add(word);
      return row -> row.applyAsDouble(word);
    }
    DoubleUnaryOperator unary = UNARY.get(word);
    DoubleBinaryOperator binary = BINARY.get(word);
    if (unary != null) {
      return apply((a, unused) -> unary.applyAsDouble(a), upTo(")"), row -> 0);
    }
    if (binary == null) {
      Set<String> known = new TreeSet<>(Sets.union(UNARY.keySet(), BINARY.keySet()));
      throw new InputException(
          "unknown function "
              + Text.quoted(word)
              + "; expected one of "
              + String.join(", ", known));
    }
    return apply(binary, upTo(","), upTo(")"));
  }

  private Term upTo(String end) {
    Term inner = operation(0);
    if (!take(end)) {
      throw expected("'" + end + "'");
    }
    return inner;
  }

  private static Term apply(DoubleBinaryOperator operator, Term left, Term right) {
    return row -> operator.applyAsDouble(left.applyAsDouble(row), right.applyAsDouble(row));
  }

  private String next() {
    return tokens.isEmpty() ? "" : tokens.element();
  }

  private boolean take(String token) {
    return next().equals(token) && tokens.remove(token);
  }

  private InputException expected(String what) {
    return new InputException(
        "expected "
            + what
            + " in "
            + Text.quoted(text)
            + ", got "
            + (tokens.isEmpty() ? "its end" : Text.quoted(next())));
  }

  @Override
  public String toString() {
    return text;
  }
}
