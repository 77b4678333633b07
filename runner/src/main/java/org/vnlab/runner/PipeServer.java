package org.vnlab.runner;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.runner.python.Message;
import org.vnlab.runner.python.NetworkMessage;
import org.vnlab.runner.python.Reply;
import org.vnlab.runner.python.Requests;
import org.vnlab.runner.python.Wire;
import org.vnlab.runner.serve.NetworkRequests;

/**
 * Answers the requests of another process, as {@code vnlab serve} does for the Python package.
 * docs/protocol.md has the messages.
 */
public final class PipeServer {
  /** The commands of a front end, whose JSON a client may ask for. */
  @FunctionalInterface
  public interface Commands {
    /**
     * Runs a command, and returns its answer as JSON.
     *
     * @param options the values of its flags, by their names without dashes
     * @param network takes the place of a file
     * @param notes takes what the command would print on standard error
     * @throws Exception whatever the command throws; the client gets it as an error
     */
    String answer(
        String name,
        Map<String, List<String>> options,
        Optional<Network> network,
        PrintWriter notes)
        throws Exception;
  }

  private record Ready(int protocol) {}

  private record Command(String name, Map<String, List<String>> options) {}

  private record Printed(String json, List<String> notes) {}

  private final Vnlab lab;
  private final Wire wire;
  private final Commands commands;

  private PipeServer(Vnlab lab, Wire wire, Commands commands) {
    this.lab = lab;
    this.wire = wire;
    this.commands = commands;
  }

  /**
   * Answers requests, one at a time, and returns as soon as the input ends, also in the middle of a
   * solve or a run. A wrong request gets an error as its answer.
   *
   * @throws IOException if the input does not follow the protocol
   */
  public static void serve(Vnlab lab, InputStream requests, OutputStream answers)
      throws IOException {
    serve(
        lab,
        requests,
        answers,
        (name, options, network, notes) -> {
          throw new InputException("this server has no command " + name);
        });
  }

  /**
   * Does the same, and offers these commands too.
   *
   * @throws IOException if the input does not follow the protocol
   */
  public static void serve(Vnlab lab, InputStream requests, OutputStream answers, Commands commands)
      throws IOException {
    new PipeServer(lab, new Wire(requests, answers), commands).listen();
  }

  private void listen() throws IOException {
    wire.send("ready", new Ready(Wire.PROTOCOL), Map.of());
    // Working on another thread leaves this one to notice that the client has gone.
    ExecutorService working = Executors.newSingleThreadExecutor();
    try {
      while (true) {
        Message first = wire.receive();
        Message network = first.type().equals("network") ? first : null;
        Message request = network == null ? first : wire.receive();
        working.execute(() -> answer(request, network));
      }
    } catch (EOFException closed) {
      // The ordinary end.
    } finally {
      working.shutdownNow();
    }
  }

  private void answer(Message request, @Nullable Message network) {
    List<String> warnings = new CopyOnWriteArrayList<>();
    Context context = Context.seeded(0).withThreads(lab.threads()).withWarnings(warnings::add);
    Reply reply;
    try {
      reply = replyTo(request, network == null ? null : NetworkMessage.read(network), context);
    } catch (InterruptedException clientHasGone) {
      return;
    } catch (Throwable thrown) {
      // Errors too, since the client would otherwise wait for ever.
      reply = Reply.refusing(thrown);
    }
    try {
      reply.sendTo(wire, warnings);
    } catch (IOException clientHasGone) {
      // The end of the input follows.
    }
  }

  private Reply replyTo(Message request, @Nullable Network network, Context context)
      throws Exception {
    return switch (request.type()) {
      case "run" -> RunRequests.run(request, wire);
      case "row" -> RunRequests.row(request, lab);
      case "command" -> command(request.as(Command.class), network);
      default ->
          new NetworkRequests()
              .answer(
                  request,
                  network,
                  new Requests.Caller(lab.catalog(), context, Map.of(), plugin -> true));
    };
  }

  private Reply command(Command command, @Nullable Network network) throws Exception {
    StringWriter notes = new StringWriter();
    String json =
        commands.answer(
            command.name(),
            command.options(),
            Optional.ofNullable(network),
            new PrintWriter(notes));
    return Reply.of("printed", new Printed(json, notes.toString().lines().toList()));
  }
}
