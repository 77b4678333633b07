package org.vnlab.runner.python;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.vnlab.runner.io.Words;

/**
 * One Python process, which one thread at a time talks to.
 *
 * <p>It never outlives vnlab. At an orderly exit a shutdown hook ends it. If vnlab is killed, the
 * worker's standard input closes, and its watchdog ends it with all that it has started.
 */
final class WorkerProcess {
  /** For starting, importing and taking a network; large libraries load slowly on a cluster. */
  private static final int SET_UP_SECONDS = 120;

  /** A solver that reports faster than vnlab takes note then waits, and fills no heap. */
  private static final int MOST_UNREAD = 16;

  /** How soon a waiting thread notices a time limit or a cancellation. */
  private static final long POLL_MILLIS = 5;

  /** For a worker to write its stack, or to close its files, before it is killed. */
  private static final long EXIT_MILLIS = 500;

  /** Java gives the status of a process that signal n ended as 128 + n. */
  private static final Map<Integer, String> SIGNALS =
      Map.of(
          134, "was aborted",
          137, "was killed, perhaps for taking too much memory",
          139, "crashed with a segmentation fault",
          143, "was terminated");

  private static final Set<WorkerProcess> RUNNING = ConcurrentHashMap.newKeySet();
  private static volatile boolean exiting;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(WorkerProcess::endAll, "vnlab-python-exit"));
  }

  private final Process process;
  private final Wire wire;
  private final WorkerLog log;
  private final Thread reader = new Thread(this::read, "vnlab-python");

  /** An empty element marks the end. */
  private final BlockingQueue<Optional<Message>> unread = new LinkedBlockingQueue<>(MOST_UNREAD);

  private volatile @Nullable Throwable unreadable;
  private String runtime = "";

  private WorkerProcess(Process process) {
    this.process = process;
    wire = new Wire(process.getInputStream(), process.getOutputStream());
    log = new WorkerLog(process.getErrorStream());
    RUNNING.add(this);
    reader.setDaemon(true);
    reader.start();
  }

  /** Returns a worker that is ready to load a plugin. */
  static WorkerProcess start(Interpreter interpreter) throws IOException {
    WorkerProcess worker = new WorkerProcess(interpreter.start());
    try {
      Message ready = worker.await("ready");
      if (ready.fields().path("protocol").asInt() != Wire.PROTOCOL) {
        throw new IOException("expected version " + Wire.PROTOCOL + " of the protocol");
      }
      worker.runtime = ready.text("runtime");
    } catch (InterruptedIOException interrupted) {
      worker.kill();
      throw interrupted;
    } catch (IOException failed) {
      worker.kill();
      String lastWords = worker.log.lastWords();
      throw interpreter.failure(lastWords.isEmpty() ? Words.cause(failed) : lastWords);
    }
    worker.log.show(true);
    return worker;
  }

  private void read() {
    try {
      try {
        while (true) {
          unread.put(Optional.of(wire.receive()));
        }
      } catch (IOException | RuntimeException | OutOfMemoryError ended) {
        unreadable = ended;
        unread.put(Optional.empty());
      }
    } catch (InterruptedException killed) {
      // Nobody waits for its messages any more.
    }
  }

  /** Returns the versions of Python and NumPy, in words. */
  String runtime() {
    return runtime;
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Writes to a worker. */
  interface Request {
    void sendTo(Wire wire) throws IOException;
  }

  void send(Request request) throws IOException {
    try {
      request.sendTo(wire);
    } catch (IOException brokenPipe) {
      throw ended();
    }
  }

  /** Forgets what the worker has printed so far, which cannot explain a later crash. */
  void clearLog() {
    log.clear();
  }

  /** Returns the next message, or nothing if none comes within a few milliseconds. */
  Optional<Message> poll() throws IOException {
    try {
      Optional<Message> next = unread.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      if (next != null && next.isEmpty()) {
        throw ended();
      }
      return next == null ? Optional.empty() : next;
    } catch (InterruptedException interrupted) {
      throw interruption();
    }
  }

  /** Returns the reply to a step of the set-up, or throws the worker's error. */
  Message await(String type) throws IOException {
    long start = System.nanoTime();
    while (System.nanoTime() - start < TimeUnit.SECONDS.toNanos(SET_UP_SECONDS)) {
      Optional<Message> reply = poll();
      if (reply.isPresent() && reply.get().type().equals(type)) {
        return reply.get();
      }
      if (reply.isPresent() && reply.get().type().equals("error")) {
        throw new IOException(reply.get().text("message"));
      }
    }
    throw giveUp("Python was still setting up after " + SET_UP_SECONDS + " s");
  }

  /** Ends a worker that hangs, and returns the reason with the place where it hung. */
  IOException giveUp(String reason) throws InterruptedIOException {
    log.show(false);
    // The handle, since the process's own method would close the stream with the stack.
    process.toHandle().destroy();
    awaitExit();
    return explained(reason);
  }

  private IOException ended() throws InterruptedIOException {
    if (!awaitExit()) {
      Throwable cause = unreadable;
      return explained(
          cause == null || cause instanceof EOFException
              ? "Python closed its connection to vnlab"
              : "Python sent what vnlab cannot read: " + Words.cause(cause));
    }
    int status = process.exitValue();
    if (status == 143) {
      // A scheduler signals vnlab and its workers together, and that is no failure of this row.
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(EXIT_MILLIS));
    }
    return explained("Python " + SIGNALS.getOrDefault(status, "exited with status " + status));
  }

  /** Returns whether the worker ended by itself; either way it is gone afterwards. */
  private boolean awaitExit() throws InterruptedIOException {
    try {
      boolean ended = process.waitFor(EXIT_MILLIS, TimeUnit.MILLISECONDS);
      process.toHandle().destroyForcibly();
      log.drain();
      return ended;
    } catch (InterruptedException interrupted) {
      throw interruption();
    }
  }

  private IOException explained(String reason) {
    // A row must not be stored as failed because vnlab, on its way out, ended the worker.
    while (exiting) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(EXIT_MILLIS));
    }
    String lastWords = log.lastWords();
    return new IOException(lastWords.isEmpty() ? reason : reason + "\n" + lastWords);
  }

  static InterruptedIOException interruption() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("interrupted while waiting for Python");
  }

  /** Ends the worker at once. */
  void kill() {
    process.destroyForcibly();
    reader.interrupt();
    RUNNING.remove(this);
  }

  /** Tells the worker to exit, by closing its input. */
  void dismiss() {
    try {
      process.getOutputStream().close();
      process.onExit().thenRun(() -> RUNNING.remove(this));
    } catch (IOException gone) {
      kill();
    }
  }

  private static void endAll() {
    exiting = true;
    Set<WorkerProcess> workers = Set.copyOf(RUNNING);
    // On another thread, since closing waits for a write that a stuck worker may never take.
    Thread dismissing = new Thread(() -> workers.forEach(WorkerProcess::dismiss));
    dismissing.setDaemon(true);
    dismissing.start();
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(EXIT_MILLIS);
    for (WorkerProcess worker : workers) {
      try {
        if (!worker.process.waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
          worker.process.toHandle().destroyForcibly();
          worker.process.waitFor(EXIT_MILLIS, TimeUnit.MILLISECONDS);
        }
        worker.log.drain();
      } catch (InterruptedException hurried) {
        worker.process.toHandle().destroyForcibly();
      }
    }
  }
}
