package org.vnlab.runner.rows;

import java.io.IOException;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Memory;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.PlannedRow;
import org.vnlab.runner.store.Store;
import org.vnlab.runner.store.StoredRow;

/** Runs rows on worker threads and stores each as it ends. The calling thread keeps watch. */
public final class RowExecutor {
  private static final long WATCH_MILLIS = 100;
  private static final int MOST_TRIES = 100;

  private final Store store;
  private final Listener listener;
  private final RowRecorder recorder;
  private final Dispatcher dispatcher;
  private final RowWork work;
  private final int allMemory = Dispatcher.megabytes((double) Memory.budget());
  private final Semaphore memory = new Semaphore(allMemory, true);
  private final AbandonedThreads abandonedThreads = new AbandonedThreads();
  private final Set<Worker> workers = ConcurrentHashMap.newKeySet();
  private final Semaphore ended = new Semaphore(0);
  private final AtomicReference<@Nullable Throwable> fatal = new AtomicReference<>();
  private final Step start = this::startWorker;
  private volatile boolean stopped;

  private RowExecutor(Plan plan, Store store, BitSet pending, int threads, Listener listener) {
    this.store = store;
    this.listener = listener;
    recorder = new RowRecorder(plan, store, listener);
    dispatcher = new Dispatcher(plan, pending, threads);
    work = new RowWork(plan, () -> stopped, recorder::noteFullHeap);
  }

  /**
   * Runs these rows. If the store fails or this thread is interrupted, no half-done row is kept.
   *
   * @return the rows that a full heap may have spoilt: if there was one, all that failed for
   *     another reason than memory or time
   */
  public static BitSet run(Plan plan, Store store, BitSet rows, int threads, Listener listener)
      throws IOException, InterruptedException {
    if (!rows.isEmpty()) {
      Preloader.load(plan);
    }
    RowExecutor executor = new RowExecutor(plan, store, rows, threads, listener);
    executor.watch(rows.cardinality(), threads);
    return executor.recorder.maybeSpoilt();
  }

  private void watch(int total, int threads) throws IOException, InterruptedException {
    try {
      listener.progress(0, total);
      for (int k = 0; k < Math.min(threads, total); k++) {
        patiently(start);
      }
      while (!workers.isEmpty() && fatal.get() == null) {
        try {
          listener.progress(recorder.finished(), total);
          ended.tryAcquire(WATCH_MILLIS, TimeUnit.MILLISECONDS);
          for (Worker worker : workers) {
            giveUpIfOverdue(worker);
          }
        } catch (OutOfMemoryError heapFilledByASolver) {
          Thread.sleep(WATCH_MILLIS);
        }
      }
    } finally {
      stopped = true;
    }
    Throwable failure = fatal.get();
    if (failure != null) {
      throw new IOException(
          "the run stopped: "
              + Words.cause(failure)
              + ". Finished rows are kept; the same command goes on from them",
          failure);
    }
    listener.progress(total, total);
  }

  private void startWorker() {
    Worker worker = new Worker();
    worker.setDaemon(true);
    workers.add(worker);
    try {
      worker.start();
    } catch (OutOfMemoryError noThread) {
      workers.remove(worker);
      throw noThread;
    }
  }

  private void giveUpIfOverdue(Worker worker) throws IOException {
    Optional<Task> overdue = worker.abandonIfOverdue();
    if (overdue.isPresent()) {
      PlannedRow slot = overdue.get().slot();
      double limit = slot.variant().timeLimit();
      abandonedThreads.add(slot.variant(), worker);
      StoredRow late =
          StoredRow.failed(slot, TimedSolve.ignoredLimit(limit), TimedSolve.patience(limit));
      patiently(() -> recorder.keep(slot, late, true));
      patiently(start);
      memory.release(worker.held);
      workers.remove(worker);
    }
  }

  private interface Step {
    void run() throws IOException;
  }

  /** Repeats a step of the executor's own while some solver has filled the heap. */
  private static void patiently(Step step) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        step.run();
        return;
      } catch (OutOfMemoryError full) {
        if (tries == MOST_TRIES) {
          throw full;
        }
        LockSupport.parkNanos(WATCH_MILLIS * 1_000_000);
      }
    }
  }

  /** Ends a worker whose solver came back after it was given up. */
  private static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final class Worker extends Thread implements RowWork.Watch {
    private final Object guard = new Object();
    private @Nullable Task task;
    private Context clock = Context.seeded(0);
    private double patience = Double.POSITIVE_INFINITY;
    private volatile boolean abandoned;
    private volatile int held;
    private @Nullable StoredRow outcome;
    private boolean refused;

    // Made beforehand, since even a lambda needs memory.
    private final Step fetch = () -> task = dispatcher.next().orElse(null);
    private final Step acquire = () -> memory.acquireUninterruptibly(held);
    private final Step keep = this::keep;

    @Override
    public void run() {
      try {
        while (!stopped) {
          patiently(fetch);
          if (task == null) {
            break;
          }
          perform(task);
        }
      } catch (Throwable failure) {
        if (abandoned) {
          return;
        }
        stopped = true;
        fatal.compareAndSet(null, failure);
      }
      workers.remove(this);
      ended.release();
    }

    private void perform(Task next) throws IOException {
      outcome = attempt(next, next.megabytes());
      if (outcome == null || ranOutOfMemory(outcome)) {
        recorder.noteFullHeap();
        if (outcome == null || next.sharedCores()) {
          // The heap is shared, so another row may be to blame; alone, only the culprit fails.
          outcome = attempt(next, allMemory);
        }
      }
      if (!stopped) {
        patiently(keep);
      }
    }

    private void keep() throws IOException {
      PlannedRow slot = Objects.requireNonNull(task).slot();
      recorder.keep(
          slot,
          outcome != null ? outcome : StoredRow.failed(slot, Words.OUT_OF_MEMORY, Double.NaN),
          refused);
      outcome = null;
    }

    private static boolean ranOutOfMemory(StoredRow row) {
      try {
        return row.ranOutOfMemory();
      } catch (OutOfMemoryError full) {
        return true;
      }
    }

    /** Returns null if there was not even the memory to say what happened. */
    private @Nullable StoredRow attempt(Task next, int megabytes) throws IOException {
      held = megabytes;
      patiently(acquire);
      StoredRow row;
      try {
        row = complete(next);
      } catch (OutOfMemoryError full) {
        row = null;
      }
      endCall();
      // A plugin may leave the flag set, which would close the store's channels.
      Thread.interrupted();
      memory.release(megabytes);
      return row;
    }

    private StoredRow complete(Task next) throws IOException {
      Optional<String> refusal = abandonedThreads.refusal(next.slot().variant());
      refused = refusal.isPresent();
      try {
        return refusal.isPresent()
            ? StoredRow.failed(next.slot(), refusal.get(), Double.NaN)
            : work.complete(next, store.read(next.slot().index()), this);
      } catch (LinkageError unusable) {
        return StoredRow.failed(next.slot(), Words.cause(unusable), Double.NaN);
      }
    }

    @Override
    public <T> T during(double timeLimit, Context context, Supplier<T> call) {
      synchronized (guard) {
        clock = context;
        patience = TimedSolve.patience(timeLimit);
      }
      T result = call.get();
      endCall();
      return result;
    }

    private void endCall() {
      synchronized (guard) {
        patience = Double.POSITIVE_INFINITY;
        if (abandoned) {
          throw new Abandoned();
        }
      }
    }

    Optional<Task> abandonIfOverdue() {
      synchronized (guard) {
        // One that is abandoned already is met again if giving it up ran out of memory.
        if (!abandoned && clock.secondsUsed() < patience) {
          return Optional.empty();
        }
        abandoned = true;
        interrupt();
        return Optional.ofNullable(task);
      }
    }
  }
}
