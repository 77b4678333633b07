package org.vnlab.plugins.executors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.vnlab.api.Job;
import org.vnlab.api.Parameters;

/** The executor against a stand-in scheduler; the command line's tests use a real one. */
@DisabledOnOs(OS.WINDOWS)
class SlurmExecutorTest implements Job, SlurmCommands {
  private static final int SHARDS = 10;

  @TempDir Path folder;
  private final TreeSet<Integer> untried =
      IntStream.rangeClosed(1, SHARDS).boxed().collect(Collectors.toCollection(TreeSet::new));
  private final Set<Integer> cancelledOnce = new HashSet<>();
  private final List<List<String>> submissions = new ArrayList<>();
  private final List<String> told = new ArrayList<>();
  private List<String> command = List.of("true");
  private boolean tasksWork = true;

  private final Map<String, String> environment = new HashMap<>();
  private final List<List<String>> questions = new ArrayList<>();
  private final Deque<String> failing = new ArrayDeque<>();
  private List<String> setup = List.of();
  private boolean losesAnswer;
  private int submitLimit = SHARDS;
  private int queued;

  @Override
  public String call(List<String> words) throws IOException {
    if (words.get(0).equals(failing.peek())) {
      throw new IOException(
          failing.pop() + " failed: Unable to contact slurm controller (connect failure)");
    }
    if (words.get(0).equals("sbatch")) {
      return sbatch(words);
    }
    questions.add(words);
    if (words.get(0).equals("scontrol")) {
      return "MaxArraySize            = 4\nMaxJobCount = 1\n";
    }
    if (words.contains("--states=all")) {
      return IntStream.range(0, submissions.size())
          .mapToObj(k -> (k + 1) + " " + script(k) + "\n")
          .collect(Collectors.joining());
    }
    queued = 0;
    return flag(words, "--clusters=").isEmpty() ? "" : "CLUSTER: far\n";
  }

  private Path script(int submission) {
    List<String> words = submissions.get(submission);
    return Path.of(words.get(words.size() - 1));
  }

  private String sbatch(List<String> words) throws IOException {
    List<Integer> indices = new ArrayList<>();
    for (String range : flag(words, "--array=").replaceFirst("%.*", "").split(",")) {
      String[] ends = range.split("-");
      for (int index = Integer.parseInt(ends[0]);
          index <= Integer.parseInt(ends[ends.length - 1]);
          index++) {
        assertThat(index).isLessThan(4);
        indices.add(index);
      }
    }
    if (queued + indices.size() > submitLimit) {
      throw new IOException("sbatch failed: sbatch: error: AssocMaxSubmitJobLimit");
    }
    queued += indices.size();
    submissions.add(words);
    String script = Files.readString(script(submissions.size() - 1));
    int first = Integer.parseInt(script.replaceFirst("(?s).*\\(\\((\\d+) \\+.*", "$1"));
    for (int index : indices) {
      if (tasksWork && !cancelledOnce.remove(first + index)) {
        assertThat(untried.remove(first + index))
            .as("shard %d was still to do", first + index)
            .isTrue();
      }
    }
    if (losesAnswer) {
      throw new IOException("sbatch failed: Socket timed out on send/recv operation");
    }
    return submissions.size() + (environment.containsValue("far") ? ";far\n" : "\n");
  }

  private static String flag(List<String> words, String start) {
    return words.stream()
        .filter(word -> word.startsWith(start))
        .findFirst()
        .orElse(start)
        .substring(start.length());
  }

  private boolean execute(String... settings) throws Exception {
    environment.put("XDG_CONFIG_HOME", folder.resolve("settings").toString());
    return new SlurmExecutor(
            Parameters.of(SlurmExecutor.Options.class, settings), this, environment)
        .execute(this);
  }

  @Test
  void cutsArraysToTheClustersLimitAndSubmitsOnlyWhatIsMissing() throws Exception {
    cancelledOnce.addAll(List.of(2, 4, 9));
    assertThat(execute("concurrency=2", "memory=2g", "time=1-12", "partition=a b")).isTrue();
    assertThat(untried).isEmpty();
    assertThat(submissions)
        .extracting(words -> flag(words, "--array="))
        .containsExactly("0-3%2", "0-3%2", "0-1%2", "0,2%2", "0%2");
    assertThat(submissions.get(1))
        .contains("--dependency=afterany:1", "--mem=2048M", "--time=1-12", "--partition=a b");
  }

  @Test
  void leavesAfterSubmittingAndGathersTheNextTime() throws Exception {
    assertThat(execute("gather=false")).isFalse();
    assertThat(execute("gather=false")).isTrue();
    assertThat(submissions).hasSize(3);
  }

  @Test
  void givesUpOnTasksThatFinishNothingAndQuotesTheirLog() throws Exception {
    tasksWork = false;
    Files.writeString(
        Files.createDirectories(folder.resolve("slurm")).resolve("1_0.log"),
        "starting\njava: not found\n");
    assertThat(execute()).isTrue();
    assertThat(submissions).hasSize(6);
    assertThat(told.get(told.size() - 1)).contains("1_0.log", "java: not found");
  }

  @Test
  void theScriptPassesAnyTextOnAsItIs() throws Exception {
    String odd = "it's $HOME `id` \"a\\b\"\n#SBATCH --x; *";
    command = List.of("printf", "%s|%s", odd);
    execute();
    assertThat(task(1, "77")).isEqualTo(odd + "|7/10");
  }

  /** Runs task 2 of a submission in an empty environment, and returns what it prints. */
  private String task(int submission, String job) throws IOException {
    ProcessBuilder task = new ProcessBuilder("bash", script(submission).toString());
    task.environment().clear();
    task.environment().putAll(Map.of("SLURM_ARRAY_TASK_ID", "2", "SLURM_ARRAY_JOB_ID", job));
    return new String(
        task.redirectErrorStream(true).start().getInputStream().readAllBytes(),
        StandardCharsets.UTF_8);
  }

  @Test
  void ridesOutAControllerThatIsAway() throws Exception {
    failing.addAll(List.of("squeue", "scontrol", "sbatch", "squeue", "sbatch"));
    assertThat(execute()).isTrue();
    assertThat(failing).isEmpty();
    assertThat(untried).isEmpty();
    assertThat(submissions).hasSize(3);
  }

  @Test
  void aSubmissionWhoseAnswerWasLostIsNotRepeated() throws Exception {
    losesAnswer = true;
    assertThat(execute("concurrency=1")).isTrue();
    assertThat(submissions).hasSize(3);
    assertThat(submissions.get(2)).contains("--dependency=afterany:2");
  }

  @Test
  void aSecondCopyOfAnArrayDoesNothing() throws Exception {
    command = List.of("echo");
    execute();
    assertThat(List.of(task(0, "7"), task(0, "8"), task(0, "7")))
        .containsExactly("3/10\n", "", "3/10\n");
  }

  @Test
  void onGivingUpItSaysThatTheTasksStillRun() {
    failing.add("squeue");
    assertThatThrownBy(() -> execute("patience=0"))
        .hasMessageContainingAll("still run", "vnlab merge");
  }

  @Test
  void submitsInWavesUnderALimitOnJobs() throws Exception {
    submitLimit = 3;
    assertThat(execute()).isTrue();
    assertThat(untried).isEmpty();
    assertThat(told)
        .anyMatch(sentence -> sentence.contains("in waves") && sentence.contains("tasks"));
  }

  @Test
  void aLimitThatLeavesNoRoomIsExplained() {
    submitLimit = 0;
    assertThatThrownBy(this::execute)
        .hasMessageContainingAll("AssocMaxSubmitJobLimit", "your other jobs");
  }

  @Test
  void jobsOnAnotherClusterAreSeenEvenOnceTheVariableIsGone() throws Exception {
    environment.put("SBATCH_CLUSTERS", "far");
    execute("gather=false");
    environment.clear();
    assertThat(execute()).isTrue();
    assertThat(questions).hasSizeGreaterThan(2).allMatch(words -> words.contains("--clusters=far"));
  }

  @Test
  void slurmClustersGoesBeforeSbatchClustersAsItDoesInSbatch() throws Exception {
    environment.put("SBATCH_CLUSTERS", "near");
    environment.put("SLURM_CLUSTERS", "far");
    assertThat(execute()).isTrue();
    assertThat(questions).hasSizeGreaterThan(2).allMatch(words -> words.contains("--clusters=far"));
  }

  @Test
  void anExperimentMaySetOptionsButNoCode() throws Exception {
    execute("sbatch=constraint=avx2,--exclusive,--mail-type END");
    assertThat(submissions.get(0)).contains("--constraint=avx2", "--exclusive", "--mail-type=END");
    for (String code :
        List.of("sbatch=wrap=id", "sbatch=--wra=id", "sbatch=export=BASH_ENV=x", "setup=id")) {
      assertThatThrownBy(() -> execute(code)).hasMessageContaining("--setup");
    }
    assertThatThrownBy(() -> execute("sbatch=comment")).hasMessageContaining("comment=VALUE");
  }

  @Test
  void setUpLinesComeFromTheSettingsAndTheCommandLine() throws Exception {
    Files.writeString(
        Files.createDirectories(folder.resolve("settings/vnlab")).resolve("slurm-setup.sh"),
        "\ufeffexport WORD=one\r\n#SBATCH --switches=1\r\n");
    setup = List.of("WORD=$WORD-two # a comment");
    command = List.of("sh", "-c", "echo $WORD $(locale charmap)");
    execute();
    assertThat(Files.readAllLines(script(0)).get(1)).isEqualTo("#SBATCH --switches=1");
    assertThat(task(0, "1")).isEqualTo("one-two UTF-8\n");
  }

  @Test
  void aSetUpLineThatFailsStopsTheTask() throws Exception {
    setup = List.of("false");
    command = List.of("echo");
    execute();
    assertThat(task(0, "1")).isEqualTo("vnlab: a set-up line failed\n");
  }

  @Override
  public List<String> setupLines() {
    return setup;
  }

  @Override
  public void runHere() {
    throw new AssertionError("no work belongs on the login node");
  }

  @Override
  public Path folder() {
    return folder;
  }

  @Override
  public int networks() {
    return SHARDS;
  }

  @Override
  public Backlog backlog() {
    List<Integer> left = List.copyOf(untried);
    return new Backlog() {
      @Override
      public long untried() {
        return left.size();
      }

      @Override
      public List<Integer> shards(int count, boolean withFailed) {
        return left;
      }
    };
  }

  @Override
  public List<String> shardCommand(int threads, OptionalLong bytes) {
    return command;
  }

  @Override
  public void tell(String sentence) {
    told.add(sentence);
  }
}
