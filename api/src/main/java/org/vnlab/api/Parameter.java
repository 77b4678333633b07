package org.vnlab.api;

import com.google.common.primitives.Primitives;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** One parameter of a plugin, as its {@link Param} declares it. */
public final class Parameter {
  private final String key;
  private final Param declaration;
  private final Class<?> container;
  private final Class<?> type;

  Parameter(RecordComponent component) {
    String place = component.getDeclaringRecord().getName() + "." + component.getName();
    Param annotation = component.getAnnotation(Param.class);
    if (annotation == null) {
      throw new InputException(place + " needs @Param");
    }
    declaration = annotation;
    key = component.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
    container = component.getType();
    Class<?> element = container;
    if ((isList() || container == Optional.class)
        && component.getGenericType() instanceof ParameterizedType generic
        && generic.getActualTypeArguments()[0] instanceof Class<?> argument) {
      element = argument;
    }
    type = Primitives.wrap(element);
    if (!isNumber()
        && !type.isEnum()
        && PluginKind.of(type).isEmpty()
        && !List.of(Boolean.class, String.class, Path.class).contains(type)) {
      throw new InputException(
          place
              + " has the type "
              + component.getGenericType().getTypeName()
              + ", which a parameter cannot have; see @Param");
    }
  }

  /** Returns the key in a config, such as {@code max-steps}. */
  public String key() {
    return key;
  }

  /** Returns the declaration. */
  public Param declaration() {
    return declaration;
  }

  /** Returns the type of one value, boxed, without its {@code List} or {@code Optional}. */
  public Class<?> type() {
    return type;
  }

  /** Returns whether the parameter is a {@code List}. */
  public boolean isList() {
    return container == List.class;
  }

  /** Returns whether its values are numbers. */
  public boolean isNumber() {
    return isInteger() || type == Double.class;
  }

  /** Returns whether its values are whole numbers. */
  public boolean isInteger() {
    return type == Integer.class || type == Long.class;
  }

  /** Returns whether it must be given. */
  public boolean isRequired() {
    return declaration.orElse().isEmpty() && !isList() && container != Optional.class;
  }

  /** Returns the words of an enum, or nothing for other types. */
  public List<String> choices() {
    return type.isEnum()
        ? Arrays.stream(type.getEnumConstants()).map(Parameter::text).toList()
        : List.of();
  }

  /** Returns what one value must be, such as "a number from 0 to 1". */
  public String expectation() {
    if (isNumber()) {
      return (isInteger() ? "a whole number" : "a number") + range();
    }
    if (type.isEnum()) {
      return "one of " + String.join(", ", choices());
    }
    return PluginKind.of(type)
        .map(kind -> "the id of a plugin (" + kind.label() + ")")
        .orElse(
            type == Boolean.class
                ? "true or false"
                : type == Path.class ? "a file's path" : "text");
  }

  private String range() {
    String max = Text.number(declaration.max());
    boolean bounded = Double.isFinite(declaration.max());
    if (declaration.positive()) {
      return " above 0" + (bounded ? " and at most " + max : "");
    }
    if (Double.isFinite(declaration.min())) {
      String min = Text.number(declaration.min());
      return bounded ? " from " + min + " to " + max : " of at least " + min;
    }
    return bounded ? " of at most " + max : "";
  }

  /**
   * Returns one value of {@link #type} from its text; for a plugin, its id.
   *
   * @throws ParameterException saying what was expected
   */
  public Object parse(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    if (isNumber()) {
      return number(text);
    }
    if (type == Boolean.class) {
      return switch (word) {
        case "true", "yes", "on" -> true;
        case "false", "no", "off" -> false;
        default -> throw unexpected(text, "");
      };
    }
    if (type.isEnum()) {
      int index = choices().indexOf(word);
      if (index < 0) {
        throw unexpected(text, Text.didYouMean(word, choices()));
      }
      return type.getEnumConstants()[index];
    }
    try {
      return type == Path.class ? Path.of(text) : text;
    } catch (InvalidPathException invalid) {
      throw unexpected(text, "");
    }
  }

  private Number number(String text) {
    // The minus sign of typeset text, and digits grouped by underscores.
    String plain = text.strip().replace('\u2212', '-').replaceAll("(?<=\\d)_(?=\\d)", "");
    try {
      if (plain.length() > 100) {
        throw unexpected(text, "");
      }
      int slash = plain.indexOf('/');
      BigDecimal exact =
          slash < 0
              ? new BigDecimal(plain)
              : new BigDecimal(plain.substring(0, slash).strip())
                  .divide(
                      new BigDecimal(plain.substring(slash + 1).strip()), MathContext.DECIMAL128);
      double value = exact.doubleValue();
      if (!Double.isFinite(value)
          || value < declaration.min()
          || value > declaration.max()
          || (declaration.positive() && value <= 0)) {
        throw unexpected(text, "");
      }
      if (type == Integer.class) {
        return exact.intValueExact();
      }
      return type == Long.class ? (Number) exact.longValueExact() : (Number) value;
    } catch (NumberFormatException notNumber) {
      throw unexpected(
          text, plain.matches("-?\\d+,\\d+") ? "; write a decimal point, and no commas" : "");
    } catch (ArithmeticException notWhole) {
      throw unexpected(text, plain.matches("-?\\d+([eE]\\+?\\d+)?") ? ", which is too large" : "");
    }
  }

  private ParameterException unexpected(String text, String hint) {
    return new ParameterException(
        key, "expected " + expectation() + ", got " + Text.quoted(text) + hint);
  }

  /** Returns the texts of the values in a default or a setting: for a list, split at commas. */
  public List<String> split(String text) {
    if (text.isEmpty()) {
      return List.of();
    }
    return isList()
        ? Arrays.stream(text.split(",", -1)).map(String::strip).toList()
        : List.of(text);
  }

  /** Returns a parsed value as a config would write it; equal values give equal text. */
  public static String text(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
    return value instanceof Double number ? Text.number(number) : value.toString();
  }

  Object argument(List<?> values) {
    if (isList()) {
      return List.copyOf(values);
    }
    if (container == Optional.class) {
      return values.stream().findFirst();
    }
    if (values.isEmpty()) {
      throw new ParameterException(key, "missing " + key + ": " + expectation());
    }
    return values.get(0);
  }
}
