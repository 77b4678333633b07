package org.vnlab.runner.python;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Prices;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.python.Wire.Doubles;

/**
 * One call of a plugin, which has a worker to itself. While it waits for the result, it passes on
 * reports and warnings, answers the plugin's own requests, and watches the time.
 */
final class WorkerCall implements AutoCloseable {
  /**
   * A call that is over its time gets this long, and half the time that it had. That is a little
   * less than the runner's own patience, so that the row tells where in Python it hung.
   */
  private static final double GRACE_SECONDS = 3.5;

  /** Each level takes another process, so a plugin that asks for itself must be stopped early. */
  private static final int DEEPEST = 4;

  /** How many calls into Python wait for this thread, or for the one that started it. */
  private static final ThreadLocal<Integer> DEPTH =
      new InheritableThreadLocal<>() {
        @Override
        protected Integer initialValue() {
          return 0;
        }
      };

  /**
   * The worker's last message.
   *
   * @param network the message before it, from a generator
   * @param runtime the versions of Python and NumPy
   */
  record Outcome(Message message, @Nullable Message network, String runtime) {}

  /** Says that the worker was ended because it hung. */
  static final class Overdue extends IOException {
    private static final long serialVersionUID = 1;

    Overdue(IOException explained) {
      super(explained.getMessage(), explained);
    }
  }

  /** Loaded when the first plugin asks for something. */
  private static final class Answerer {
    static final Requests REQUESTS =
        ServiceLoader.load(Requests.class, Requests.class.getClassLoader())
            .findFirst()
            .orElseThrow();
  }

  private final WorkerPool pool;
  private final WorkerProcess worker;
  private final Requests.Caller caller;
  private @Nullable Message sentNetwork;
  private double secondsAnswering;
  private boolean reusable;

  /** Takes a worker, and gives it the network. */
  WorkerCall(WorkerPool pool, @Nullable Network network, Requests.Caller caller) {
    if (DEPTH.get() >= DEEPEST) {
      throw new InputException(
          "plugins in Python have called each other "
              + DEEPEST
              + " deep; does one ask for itself?");
    }
    this.pool = pool;
    this.caller = caller;
    try {
      worker = pool.take(network);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  /**
   * Sends the call, and returns its result.
   *
   * @param limit seconds in Python after which it counts as hung, whatever the context allows
   * @throws InputException if the plugin refused its input, by raising {@code vnlab.Error}
   */
  Outcome make(Record call, Map<String, Doubles> arrays, double limit) throws IOException {
    worker.send(wire -> wire.send("call", call, arrays));
    Message result = awaitResult(limit);
    reusable = true;
    if (result.fields().path("refused").asBoolean()) {
      throw new InputException(result.text("message"));
    }
    if (result.type().equals("error")) {
      throw new IOException(result.text("message"));
    }
    return new Outcome(result, sentNetwork, worker.runtime());
  }

  private Message awaitResult(double limit) throws IOException {
    long start = System.nanoTime();
    double stoppedAt = Double.POSITIVE_INFINITY;
    while (true) {
      Optional<Message> next = worker.poll();
      if (next.isPresent() && isResult(next.get())) {
        return next.get();
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      if (stoppedAt > seconds && caller.context().shouldStop()) {
        stoppedAt = seconds;
        worker.send(wire -> wire.send("stop"));
      } else if (seconds > 1.5 * stoppedAt + GRACE_SECONDS) {
        throw overdue("it ignored its time limit", seconds, "poll context.should_stop()");
      } else if (seconds - secondsAnswering > 1.5 * limit + GRACE_SECONDS) {
        throw overdue(
            "it overran the time limit", seconds, "its decorator's time_limit= allows it more");
      }
    }
  }

  private Overdue overdue(String fault, double seconds, String remedy) throws IOException {
    return new Overdue(
        worker.giveUp(
            fault + " and was given up after " + Words.duration(seconds) + "; " + remedy));
  }

  /** Returns whether the message ends the call; any other is dealt with here. */
  private boolean isResult(Message message) throws IOException {
    Context context = caller.context();
    switch (message.type()) {
      case "solution", "generated", "measured", "error" -> {
        return true;
      }
      case "report" ->
          context.report(
              message.array("fluxes").orElse(null),
              message.array("prices").map(Prices::of).orElse(null),
              message.fields().path("steps").asLong(Context.UNCOUNTED));
      case "warning" -> context.warn(message.text("message"));
      case "network" -> sentNetwork = message;
      default -> answer(message);
    }
    return false;
  }

  private void answer(Message request) throws IOException {
    long start = System.nanoTime();
    DEPTH.set(DEPTH.get() + 1);
    try {
      Reply reply = replyTo(request);
      worker.send(wire -> reply.sendTo(wire, List.of()));
    } finally {
      DEPTH.set(DEPTH.get() - 1);
      sentNetwork = null;
      secondsAnswering += (System.nanoTime() - start) / 1e9;
    }
  }

  private Reply replyTo(Message request) throws InterruptedIOException {
    try {
      Network network = sentNetwork == null ? null : NetworkMessage.read(sentNetwork);
      return Answerer.REQUESTS.answer(request, network, caller);
    } catch (InterruptedException interrupted) {
      throw WorkerProcess.interruption();
    } catch (IOException | RuntimeException refused) {
      return Reply.refusing(refused);
    }
  }

  /** Gives the worker back if it has answered, and else ends it. */
  @Override
  public void close() {
    if (reusable) {
      pool.giveBack(worker);
    } else {
      worker.kill();
    }
  }
}
