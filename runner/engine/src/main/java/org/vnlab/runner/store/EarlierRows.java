package org.vnlab.runner.store;

import com.google.common.base.Ascii;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.api.Status;
import org.vnlab.runner.catalog.PluginEntry;
import org.vnlab.runner.config.Choice;
import org.vnlab.runner.config.Experiment;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.RowDigests;
import org.vnlab.runner.plan.RowIndex;

/**
 * The stored rows that have a plan's settings, but were made by other code. They explain why a run
 * does rows again. Those that differ only in vnlab's own code can be kept: they are then copied
 * under today's digests, so that nothing else needs to know of them.
 */
public final class EarlierRows {
  private static final int DIGITS_OF_BUILD = 8;

  /** The earlier digest of a point, solver variant or observable stands for this. */
  private record Alias(String digest, CodeVersion version, List<PluginEntry> plugins) {}

  private final Plan plan;
  private final Map<String, Alias> aliases = new HashMap<>();
  private final Map<String, BitSet> rowsByReason = new LinkedHashMap<>();

  /** Works out the digests that the plan's rows had under each code that the folder has seen. */
  public EarlierRows(Plan plan, Path folder) throws IOException {
    this.plan = plan;
    Experiment experiment = plan.experiment();
    RowIndex index = plan.rowIndex();
    List<PluginEntry> plugins = experiment.plugins();
    for (CodeVersion version : CodeVersion.readAll(folder)) {
      if (plugins.stream()
          .allMatch(plugin -> version.digestOf(plugin).equals(plan.catalog().codeDigest(plugin)))) {
        continue;
      }
      RowDigests then = new RowDigests(experiment, version::digestOf);
      add(version, then.points(), index.points(), experiment.networks(), Choice::plugins);
      add(
          version,
          then.variants(),
          index.variants().stream().map(RowIndex.VariantKey::digest).toList(),
          experiment.solvers(),
          solver ->
              Stream.concat(Stream.of(solver.choice()), solver.start().stream())
                  .flatMap(Choice::plugins));
      add(
          version,
          then.observables(),
          index.observables().stream().map(RowIndex.ObservableKey::digest).toList(),
          experiment.observables(),
          Choice::plugins);
    }
  }

  private <T> void add(
      CodeVersion version,
      List<String> then,
      List<String> now,
      List<T> parts,
      Function<T, Stream<PluginEntry>> plugins) {
    for (int k = 0; k < parts.size(); k++) {
      if (!then.get(k).equals(now.get(k))) {
        aliases.put(
            then.get(k), new Alias(now.get(k), version, plugins.apply(parts.get(k)).toList()));
      }
    }
  }

  /**
   * Returns whether an earlier plan had a point or solver variant whose settings this one lacks.
   */
  public boolean lacksSettingsOf(RowIndex earlier) {
    Set<String> own = digests(plan.rowIndex()).collect(Collectors.toSet());
    return digests(earlier)
        .anyMatch(digest -> !own.contains(digest) && !aliases.containsKey(digest));
  }

  private static Stream<String> digests(RowIndex index) {
    return Stream.concat(
        index.points().stream(), index.variants().stream().map(RowIndex.VariantKey::digest));
  }

  /**
   * Looks for earlier forms of these rows, keeps them if asked, and returns what to tell the user.
   */
  public List<String> review(Store store, BitSet wanted, boolean keep) throws IOException {
    if (aliases.isEmpty() || wanted.isEmpty()) {
      return List.of();
    }
    store.startFile("-kept");
    store.forEachRecord(row -> review(row, store, wanted, keep));
    store.startFile("");
    List<String> sentences = new ArrayList<>();
    rowsByReason.forEach(
        (reason, rows) ->
            sentences.add(Words.count(rows.cardinality(), "stored row") + " " + reason));
    return sentences;
  }

  private void review(StoredRow row, Store store, BitSet wanted, boolean keep) throws IOException {
    OptionalInt index =
        plan.rowIndex().indexOf(now(row.point()), row.sample(), now(row.variant()), row.repeat());
    // A skip costs nothing to repeat, and today's code may not skip.
    if (index.isEmpty()
        || !wanted.get(index.getAsInt())
        || row.solve().needsRetry()
        || row.solve().status().equals(Status.SKIPPED.label())) {
      return;
    }
    List<Alias> changed =
        aliasesOf(
            Stream.concat(Stream.of(row.point(), row.variant()), row.measured().keySet().stream()));
    if (changed.isEmpty() || store.state(index.getAsInt()) == Store.State.DONE) {
      return;
    }
    CodeVersion version = changed.get(0).version();
    boolean upgraded = !version.builtIns().equals(plan.catalog().builtInDigest());
    boolean keepable =
        upgraded && edited(aliasesOf(Stream.of(row.point(), row.variant()))).isEmpty();
    String reason;
    if (!keepable) {
      reason = "will be done again, since the code of " + edited(changed) + " has changed";
    } else if (!keep) {
      reason =
          "will be done again, since "
              + (row.vnlab().equals(RunFile.release())
                  ? "vnlab's own code has changed"
                  : "vnlab has changed from " + row.vnlab() + " to " + RunFile.release())
              + ". To go on from them instead, stop with Ctrl-C and run again with --keep-stored";
    } else {
      StoredRow kept = renamed(row, version);
      if (store.stateOf(kept).compareTo(store.state(index.getAsInt())) <= 0) {
        return;
      }
      store.append(kept);
      String unsure = names(changed, alias -> alias.version()::isUnrecorded);
      reason =
          "of vnlab "
              + kept.vnlab()
              + " will be kept, and marked in the column vnlab_version"
              + (unsure.isEmpty()
                  ? ""
                  : ". That release did not record enough to tell whether "
                      + unsure
                      + " was edited since");
    }
    // The newest record of a row gives its reason.
    if (rowsByReason.values().stream().noneMatch(rows -> rows.get(index.getAsInt()))) {
      rowsByReason.computeIfAbsent(reason, first -> new BitSet()).set(index.getAsInt());
    }
  }

  private StoredRow renamed(StoredRow row, CodeVersion version) {
    Map<String, Measurement> measured = new LinkedHashMap<>();
    row.measured()
        .forEach(
            (digest, measurement) -> {
              if (edited(aliasesOf(Stream.of(digest))).isEmpty()) {
                measured.put(now(digest), measurement);
              }
            });
    String build =
        row.vnlab().equals(RunFile.release())
            ? "+" + Ascii.truncate(version.builtIns(), DIGITS_OF_BUILD, "")
            : "";
    return new StoredRow(
        now(row.point()),
        row.sample(),
        now(row.variant()),
        row.repeat(),
        row.solve(),
        measured,
        row.vnlab() + build);
  }

  private String now(String digest) {
    Alias alias = aliases.get(digest);
    return alias == null ? digest : alias.digest();
  }

  private List<Alias> aliasesOf(Stream<String> digests) {
    return digests.flatMap(digest -> Stream.ofNullable(aliases.get(digest))).toList();
  }

  private String edited(List<Alias> changed) {
    return names(changed, alias -> plugin -> alias.version().isEdited(plugin, plan.catalog()));
  }

  private static String names(List<Alias> changed, Function<Alias, Predicate<PluginEntry>> test) {
    Set<String> names = new TreeSet<>();
    changed.forEach(
        alias ->
            alias.plugins().stream()
                .filter(test.apply(alias))
                .forEach(plugin -> names.add("the " + CodeVersion.nameOf(plugin))));
    return String.join(" and ", names);
  }
}
