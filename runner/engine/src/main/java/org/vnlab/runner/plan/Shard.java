package org.vnlab.runner.plan;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;

/**
 * Part {@code number} of {@code count}, from 1. Networks are dealt out in turn, so parts cost
 * alike.
 */
public record Shard(int number, int count) {
  /** Reads K/N. */
  public static Shard parse(String text) {
    Matcher form = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*").matcher(text);
    if (form.matches()) {
      Shard shard = new Shard(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)));
      if (shard.number >= 1 && shard.number <= shard.count) {
        return shard;
      }
    }
    throw new InputException(
        "--shard: expected K/N with K from 1 to N, such as 3/8, got " + Text.quoted(text));
  }

  /** Returns the number of the shard that has a row. */
  public static int of(int row, RowIndex rowIndex, int count) {
    return row / rowIndex.rowsPerInstance() % count + 1;
  }

  /** Returns those of the rows that are this shard's. */
  public BitSet select(BitSet rows, RowIndex rowIndex) {
    BitSet own = new BitSet();
    rows.stream().filter(row -> of(row, rowIndex, count) == number).forEach(own::set);
    return own;
  }
}
