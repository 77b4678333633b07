package org.vnlab.runner.python;

import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Network;
import org.vnlab.api.PluginKind;

/**
 * The workers of one plugin file: as many as there have been calls at once. They all run the
 * sources that the first one read, and stay until the plugin is no longer reachable.
 */
final class WorkerPool {
  private static final Cleaner CLEANER = Cleaner.create();

  /** The reply to {@code load}; the digest changes whenever the code does. */
  record Loaded(
      List<PluginDeclaration> solvers,
      @Nullable List<PluginDeclaration> generators,
      @Nullable List<PluginDeclaration> observables,
      Map<String, String> sources,
      String digest) {}

  private final Interpreter interpreter = Interpreter.chosen();
  private final Deque<WorkerProcess> idle = new ConcurrentLinkedDeque<>();
  private final PluginFile file;
  private final Loaded loaded;
  private final Cleaner.Cleanable dismissal;

  /** Starts the first worker, which imports the file and describes it. */
  WorkerPool(PluginFile given) throws IOException {
    WorkerProcess first = WorkerProcess.start(interpreter);
    loaded = load(first, given);
    file = new PluginFile(given.file(), loaded.sources());
    idle.add(first);
    Deque<WorkerProcess> workers = idle;
    dismissal = CLEANER.register(this, () -> workers.forEach(WorkerProcess::dismiss));
  }

  private static Loaded load(WorkerProcess worker, PluginFile file) throws IOException {
    boolean done = false;
    try {
      worker.send(wire -> wire.send("load", file, Map.of()));
      Loaded reply = worker.await("loaded").as(Loaded.class);
      done = true;
      return reply;
    } catch (ValueInstantiationException refused) {
      // The constructor of a declaration says what is wrong with a name.
      String reason = Objects.requireNonNullElse(refused.getCause(), refused).getMessage();
      throw new IOException("writes: " + reason, refused);
    } finally {
      if (!done) {
        worker.kill();
      }
    }
  }

  PluginFile file() {
    return file;
  }

  List<PluginDeclaration> plugins(PluginKind kind) {
    return switch (kind) {
      case SOLVER -> loaded.solvers();
      case GENERATOR -> Objects.requireNonNullElse(loaded.generators(), List.of());
      case OBSERVABLE -> Objects.requireNonNullElse(loaded.observables(), List.of());
      default -> List.of();
    };
  }

  boolean declares(PluginKind kind, String id) {
    return plugins(kind).stream().anyMatch(plugin -> plugin.id().equals(id));
  }

  String digest() {
    return loaded.digest();
  }

  /** Returns a worker with the network, for this thread alone until it is given back or killed. */
  WorkerProcess take(@Nullable Network network) throws IOException {
    WorkerProcess worker = idleOrNew();
    worker.clearLog();
    boolean ready = false;
    try {
      if (network != null) {
        worker.send(wire -> NetworkMessage.send(wire, network));
        worker.await("received");
      }
      ready = true;
      return worker;
    } finally {
      if (!ready) {
        worker.kill();
      }
    }
  }

  private WorkerProcess idleOrNew() throws IOException {
    for (WorkerProcess worker = idle.poll(); worker != null; worker = idle.poll()) {
      if (worker.isAlive()) {
        return worker;
      }
      worker.kill();
    }
    WorkerProcess worker = WorkerProcess.start(interpreter);
    load(worker, file);
    return worker;
  }

  void giveBack(WorkerProcess worker) {
    idle.push(worker);
  }

  /** Ends the workers of a plugin that will not be called. */
  void close() {
    dismissal.clean();
  }
}
