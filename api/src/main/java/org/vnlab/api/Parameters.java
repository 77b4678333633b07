package org.vnlab.api;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Reads and fills parameter records; see {@link Param}. */
public final class Parameters {
  private static final ClassValue<List<Parameter>> DECLARED =
      new ClassValue<>() {
        @Override
        protected List<Parameter> computeValue(Class<?> type) {
          return Arrays.stream(type.getRecordComponents()).map(Parameter::new).toList();
        }
      };

  private Parameters() {}

  /** Returns the parameters that a record declares, in order. */
  public static List<Parameter> declaredBy(Class<? extends Record> type) {
    return DECLARED.get(type);
  }

  /**
   * Returns a record with its defaults, but for settings such as {@code "max-steps=1000"}. This is
   * for tests; a parameter that is itself a plugin needs the other form.
   *
   * @throws InputException if a setting is wrong
   */
  public static <R extends Record> R of(Class<R> type, String... settings) {
    return parse(type, (parameter, value) -> value, settings);
  }

  /**
   * Returns a record with its defaults, but for the settings; {@code plugins} makes the parameters
   * that are themselves plugins.
   *
   * @throws InputException if a setting is wrong
   */
  public static <R extends Record> R of(Class<R> type, Plugins plugins, String... settings) {
    return parse(
        type,
        (parameter, value) ->
            PluginKind.of(parameter.type()).isPresent()
                ? plugins.create(parameter.type(), value.toString())
                : value,
        settings);
  }

  private static <R extends Record> R parse(
      Class<R> type, BiFunction<Parameter, Object, Object> resolve, String... settings) {
    List<String> keys = declaredBy(type).stream().map(Parameter::key).toList();
    Map<String, String> given = new HashMap<>();
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      if (parts.length < 2 || !keys.contains(parts[0])) {
        throw new InputException(
            "unknown setting " + Text.quoted(setting) + Text.didYouMean(parts[0], keys));
      }
      given.put(parts[0], parts[1]);
    }
    return create(
        type,
        parameter ->
            parameter
                .split(given.getOrDefault(parameter.key(), parameter.declaration().orElse()))
                .stream()
                .map(text -> resolve.apply(parameter, parameter.parse(text)))
                .toList());
  }

  /**
   * Returns a record from the parsed values of each parameter: none if it is absent, and several
   * for a list.
   *
   * @throws InputException if the record's constructor refuses them
   */
  public static <R extends Record> R create(Class<R> type, Function<Parameter, List<?>> values) {
    Object[] arguments =
        declaredBy(type).stream()
            .map(parameter -> parameter.argument(values.apply(parameter)))
            .toArray();
    Class<?>[] types =
        Arrays.stream(type.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    try {
      Constructor<R> constructor = type.getDeclaredConstructor(types);
      constructor.setAccessible(true);
      return constructor.newInstance(arguments);
    } catch (InvocationTargetException refused) {
      if (refused.getCause() instanceof InputException input) {
        throw input;
      }
      throw new InputException(String.valueOf(refused.getCause()), refused);
    } catch (ReflectiveOperationException unreachable) {
      throw new IllegalStateException("cannot construct " + type.getName(), unreachable);
    }
  }
}
