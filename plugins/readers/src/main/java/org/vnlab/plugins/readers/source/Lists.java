package org.vnlab.plugins.readers.source;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The few questions that the rules of layout keep asking of rows, columns and cells. */
public final class Lists {
  private Lists() {}

  /** Returns the numbers from the first up to, but without, the second. */
  public static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  public static <T> List<T> where(Collection<T> items, Predicate<? super T> wanted) {
    return items.stream().filter(wanted).toList();
  }

  public static <T, R> List<R> each(Collection<T> items, Function<? super T, R> part) {
    return items.stream().map(part).toList();
  }

  public static <T> int count(Collection<T> items, Predicate<? super T> wanted) {
    return (int) items.stream().filter(wanted).count();
  }

  /** Returns whether more than half of the items are as wanted. */
  public static <T> boolean mostly(Collection<T> items, Predicate<? super T> wanted) {
    return 2L * count(items, wanted) > items.size();
  }
}
