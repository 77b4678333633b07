package org.vnlab.plugins.readers;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.Generator;
import org.vnlab.api.Network;
import org.vnlab.api.Plugin;
import org.vnlab.api.Plugins;
import org.vnlab.plugins.readers.FileReading.WholeNetwork;
import org.vnlab.plugins.readers.source.DropList;
import org.vnlab.plugins.readers.source.FileOptions;
import org.vnlab.plugins.readers.source.Notes;

/** Gives the network of a file, or of a pair of tables, as every sample. */
@Plugin(
    id = "file",
    doc =
        "A network from a file in any format that a reader knows, plain or in gzip, bzip2 or zip, or from a pair of tables.")
public final class FileGenerator implements Generator {
  private record NetworkAndNotes(Network network, List<String> notes) {}

  private final FileOptions options;
  private final Plugins plugins;
  private @Nullable NetworkAndNotes result;

  /** Makes the generator; the file is read on first use. */
  public FileGenerator(FileOptions options, Plugins plugins) {
    this.options = options;
    this.plugins = plugins;
  }

  @Override
  public Network generate(Context context) {
    return result().network();
  }

  @Override
  public List<String> notes() {
    return result().notes();
  }

  private synchronized NetworkAndNotes result() {
    if (result == null) {
      result = read();
    }
    return result;
  }

  private NetworkAndNotes read() {
    List<String> notes = new ArrayList<>();
    DropList drops = new DropList(options.drop());
    WholeNetwork whole = new FileReading(options, plugins, drops, notes).read();
    notes.add("Read " + whole.source() + ": " + counts(whole.network()));
    Network kept = Subnetworks.without(whole.network(), drops);
    String usual =
        !options.withhold().isEmpty()
            ? FileOptions.MODEL
            : whole.hasExchanges() ? FileOptions.CLOSED : FileOptions.OPEN;
    Network network =
        Medium.apply(
            kept,
            options.medium().isEmpty() ? List.of(usual) : options.medium(),
            options.withhold());
    notes.addAll(network.notes());
    if (!drops.taken().isEmpty() && !whole.hasExchanges() && !network.equals(kept)) {
      // The reader of a table has left these out itself, so nothing more is known of them.
      notes.add(
          Notes.WARNING
              + "a dropped species is struck from both sides, so it is now free. If "
              + Notes.listed(drops.taken(), 5)
              + " is a nutrient, give --withhold in place of --drop.");
    }
    Notes.add(
        notes,
        "Reactions that only run backwards, turned round and shown with a negative flux",
        IntStream.range(0, network.reactions())
            .filter(network::isTurnedRound)
            .mapToObj(network::reactionName)
            .toList());
    if (!network.equals(kept)) {
      notes.add((network.isClosed() ? "Closed network: " : "On this medium: ") + counts(network));
    }
    UnmadeSpecies.note(network).ifPresent(notes::add);
    return new NetworkAndNotes(network, List.copyOf(notes));
  }

  private static String counts(Network network) {
    return network.species()
        + " species, "
        + network.reactions()
        + (network.reactions() == 1 ? " reaction, " : " reactions, ")
        + network.size().reversible()
        + " reversible.";
  }
}
