package org.vnlab.runner.store;

import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.plan.RowIndex;

/**
 * The finished rows of an output folder, seen through one plan. Each process appends to a file of
 * its own and changes nothing else, so a crash can tear only its last line, and rows that the plan
 * no longer has stay where they are. Memory holds nine bytes for each row.
 */
public final class Store implements Closeable {
  /** How far a row is; a later state is better. */
  public enum State {
    /** Nothing is stored. */
    MISSING,
    /** The solver failed, or met a fault that may pass. */
    FAILED,
    /** It is solved, but lacks a measurement, its fluxes, or reports that targets need. */
    PARTIAL,
    /** It is solved, but an observable failed. */
    FLAWED,
    /** Nothing is left to do. */
    DONE;

    /** Returns whether there is work that has not been tried yet. */
    public boolean isUntried() {
      return this == MISSING || this == PARTIAL;
    }
  }

  /** The name of the store's folder within the output folder. */
  public static final String FOLDER = "store";

  private static final String ENDING = ".jsonl";
  private static final int OFFSET_BITS = 42;
  private static final int MOST_OPEN_FILES = 128;
  private static final State[] STATES = State.values();

  private final Path folder;
  private final RowIndex rowIndex;
  private final BitSet selected;
  private final byte[] states;
  private final long[] locations;
  private final List<Path> files = new ArrayList<>();
  private final Map<Path, Scan> scans = new HashMap<>();
  private final Map<Integer, LineReader> readers = new LinkedHashMap<>(16, 0.75f, true);
  private @Nullable OutputStream own;
  private @Nullable Scan ownScan;
  private String ownSuffix = "";

  /** How much of a file has been indexed. */
  private static final class Scan {
    final int file;
    long end;

    Scan(int file) {
      this.file = file;
    }
  }

  private Store(Path folder, RowIndex rowIndex) {
    this.folder = folder;
    this.rowIndex = rowIndex;
    selected = rowIndex.selected();
    states = new byte[rowIndex.rows()];
    locations = new long[rowIndex.rows()];
  }

  /** Indexes what an output folder holds of these rows. */
  public static Store open(Path outputFolder, RowIndex rowIndex) throws IOException {
    Store store = new Store(outputFolder.resolve(FOLDER), rowIndex);
    store.refresh();
    return store;
  }

  /** Indexes what other processes have stored since the last look. */
  public synchronized void refresh() throws IOException {
    for (Path file : filesIn(folder, ENDING)) {
      Scan scan = scanOf(file);
      if (Files.size(file) > scan.end) {
        indexRest(scan);
      }
    }
  }

  /** Returns a folder's files with this ending, in order; none if there is no such folder. */
  static List<Path> filesIn(Path folder, String ending) throws IOException {
    List<Path> all = Files.isDirectory(folder) ? MoreFiles.listFiles(folder) : List.of();
    return all.stream().filter(path -> path.toString().endsWith(ending)).sorted().toList();
  }

  /**
   * Copies the rows of one output folder into another. A file only grows, so the longer copy wins.
   */
  public static void copy(Path fromOutputFolder, Path toOutputFolder) throws IOException {
    for (Path file : filesIn(fromOutputFolder.resolve(FOLDER), ENDING)) {
      Path target = toOutputFolder.resolve(FOLDER).resolve(String.valueOf(file.getFileName()));
      if (!Files.exists(target) || Files.size(target) < Files.size(file)) {
        AtomicFile.copy(file, target);
      }
    }
    for (CodeVersion version : CodeVersion.readAll(fromOutputFolder)) {
      version.write(toOutputFolder);
    }
  }

  /** Is shown records. */
  interface Visitor {
    void visit(StoredRow row) throws IOException;
  }

  /** Shows every record of any plan, the newest file first. */
  void forEachRecord(Visitor visitor) throws IOException {
    for (Path file : Lists.reverse(filesIn(folder, ENDING))) {
      try (LineReader reader = new LineReader(file)) {
        long offset = 0;
        for (var line = reader.lineAt(0); line.isPresent(); line = reader.lineAt(offset)) {
          offset += line.get().length + 1;
          Optional<StoredRow> row = RecordCodec.decode(line.get());
          if (row.isPresent()) {
            visitor.visit(row.get());
          }
        }
      }
    }
  }

  /** Sends the following rows to a new file, whose name ends with this word. */
  synchronized void startFile(String suffix) throws IOException {
    if (own != null) {
      own.close();
    }
    own = null;
    ownSuffix = suffix;
  }

  private Scan scanOf(Path file) {
    return scans.computeIfAbsent(
        file,
        added -> {
          files.add(added);
          return new Scan(files.size() - 1);
        });
  }

  private void indexRest(Scan scan) throws IOException {
    try (LineReader reader = new LineReader(files.get(scan.file))) {
      for (var line = reader.lineAt(scan.end); line.isPresent(); line = reader.lineAt(scan.end)) {
        RecordCodec.decode(line.get()).ifPresent(row -> index(row, scan));
        scan.end += line.get().length + 1;
      }
    }
  }

  private void index(StoredRow row, Scan at) {
    rowIndex
        .indexOf(row.point(), row.sample(), row.variant(), row.repeat())
        .ifPresent(
            index -> {
              State state = stateOf(row);
              if (selected.get(index)
                  && state(index) != State.DONE
                  && state.compareTo(state(index)) >= 0) {
                states[index] = (byte) state.ordinal();
                locations[index] = (long) at.file << OFFSET_BITS | at.end;
              }
            });
  }

  State stateOf(StoredRow row) {
    if (row.solve().needsRetry()) {
      return State.FAILED;
    }
    boolean lacksFluxes =
        rowIndex.savesFluxes() && row.solve().isMeasurable() && row.solve().saved() == null;
    boolean lacksReports = rowIndex.hasTargets() && row.solve().thinned();
    State state = lacksFluxes || lacksReports ? State.PARTIAL : State.DONE;
    for (RowIndex.ObservableKey reading : rowIndex.observables()) {
      state = STATES[Math.min(state.ordinal(), row.stateOf(reading).ordinal())];
    }
    return state;
  }

  /** Returns how far a row is. */
  public synchronized State state(int index) {
    return STATES[states[index]];
  }

  /** Returns those of the {@link RowIndex#selected} rows whose state passes a test. */
  public synchronized BitSet rows(Predicate<State> wanted) {
    BitSet rows = new BitSet(states.length);
    for (int index = 0; index < states.length; index++) {
      rows.set(index, wanted.test(state(index)));
    }
    rows.and(selected);
    return rows;
  }

  /** Returns the rows that a run has to work on: untried and failed ones. */
  public BitSet pending() {
    return rows(state -> state != State.DONE);
  }

  /** Returns the best that is stored of a row. */
  public synchronized Optional<StoredRow> read(int index) throws IOException {
    if (state(index) == State.MISSING) {
      return Optional.empty();
    }
    int file = (int) (locations[index] >>> OFFSET_BITS);
    Optional<byte[]> line = reader(file).lineAt(locations[index] & ((1L << OFFSET_BITS) - 1));
    Optional<StoredRow> row = line.isPresent() ? RecordCodec.decode(line.get()) : Optional.empty();
    if (row.isEmpty()) {
      throw new IOException(files.get(file) + " was changed during the run");
    }
    return row;
  }

  private LineReader reader(int file) throws IOException {
    LineReader reader = readers.get(file);
    if (reader == null) {
      if (readers.size() >= MOST_OPEN_FILES) {
        Objects.requireNonNull(readers.remove(readers.keySet().iterator().next())).close();
      }
      reader = new LineReader(files.get(file));
      readers.put(file, reader);
    }
    return reader;
  }

  /** Encodes a row without storing it, so that the classes which do that are ready. */
  public static void preload(StoredRow row) throws IOException {
    RecordCodec.encode(row);
  }

  /** Stores a row at once. After a failure nothing more may be appended. */
  public void append(StoredRow row) throws IOException {
    ByteBuffer line = RecordCodec.encode(row);
    synchronized (this) {
      if (own == null || ownScan == null) {
        Files.createDirectories(folder);
        Path file =
            folder.resolve(
                System.currentTimeMillis() + "-" + UUID.randomUUID() + ownSuffix + ENDING);
        // A channel would close for good if a writing thread were interrupted.
        own = new FileOutputStream(file.toFile());
        ownScan = scanOf(file);
      }
      own.write(line.array());
      try {
        index(row, ownScan);
      } finally {
        ownScan.end += line.limit();
      }
    }
  }

  @Override
  public synchronized void close() throws IOException {
    for (LineReader reader : readers.values()) {
      reader.close();
    }
    readers.clear();
    if (own != null) {
      own.close();
    }
  }
}
