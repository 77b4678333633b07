package org.vnlab.runner.config;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Text;

/**
 * A test of one cell, such as {@code n_ef<1} or {@code solver=lp|newton}.
 *
 * @param values the alternatives
 */
public record Condition(String column, String relation, List<String> values) {
  private static final Pattern FORM =
      Pattern.compile(
          "\\s*([\\w-]+(?:\\[[^\\]]*]\\w*)?)\\s*(<=|>=|!=|==?|<|>)(.*)", Pattern.DOTALL);

  static Condition parse(String key, String text) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      throw new ParameterException(
          key,
          key
              + ": expected a condition such as phi=1, n_ef<1 or reactions=50|100, got "
              + Text.quoted(text));
    }
    String relation = form.group(2).replace("==", "=");
    List<String> values = Arrays.stream(form.group(3).split("\\|", -1)).map(String::strip).toList();
    if (relation.matches("[<>]=?") && (values.size() > 1 || Double.isNaN(number(values.get(0))))) {
      throw new ParameterException(
          key, key + ": expected one number after " + relation + " in " + Text.quoted(text));
    }
    return new Condition(FigureSpec.column(form.group(1)), relation, values);
  }

  /** Returns whether a cell passes. Numbers are compared as numbers, to nine digits. */
  public boolean holdsFor(String cell) {
    double actual = number(cell);
    boolean equal =
        values.stream()
            .anyMatch(
                value ->
                    value.equals(cell)
                        || Math.abs(number(value) - actual) <= 1e-9 * Math.abs(actual));
    return switch (relation) {
      case "=" -> equal;
      case "!=" -> !equal;
      default ->
          equal
              ? relation.endsWith("=")
              : relation.startsWith("<")
                  ? actual < number(values.get(0))
                  : actual > number(values.get(0));
    };
  }

  private static double number(String text) {
    int slash = text.indexOf('/');
    return slash < 0
        ? decimal(text)
        : decimal(text.substring(0, slash)) / decimal(text.substring(slash + 1));
  }

  private static double decimal(String text) {
    return Objects.requireNonNullElse(Doubles.tryParse(text.strip().replace('−', '-')), Double.NaN);
  }
}
