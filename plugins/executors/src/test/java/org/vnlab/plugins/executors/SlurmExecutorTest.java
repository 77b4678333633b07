package org.vnlab.plugins.executors;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnlab.api.Job;
import org.vnlab.api.Parameters;

/** The executor against a stand-in scheduler; the command line's tests use a real one. */
class SlurmExecutorTest implements Job, Slurm.Commands {
  private static final int SHARDS = 10;

  @TempDir Path folder;
  private final TreeSet<Integer> untried =
      IntStream.rangeClosed(1, SHARDS).boxed().collect(Collectors.toCollection(TreeSet::new));
  private final Set<Integer> cancelledOnce = new HashSet<>();
  private final List<List<String>> submissions = new ArrayList<>();
  private final List<String> told = new ArrayList<>();
  private List<String> command = List.of("true");
  private boolean tasksWork = true;

  @Override
  public String call(List<String> words) {
    if (!words.get(0).equals("sbatch")) {
      return words.get(0).equals("scontrol")
          ? "MaxArraySize            = 4\nMaxJobCount = 1\n"
          : "";
    }
    submissions.add(words);
    for (String range : flag(words, "--array=").replaceFirst("%.*", "").split(",")) {
      String[] ends = range.split("-");
      for (int index = Integer.parseInt(ends[0]);
          index <= Integer.parseInt(ends[ends.length - 1]);
          index++) {
        assertThat(index).isLessThan(4);
        int shard = index + Integer.parseInt(words.get(words.size() - 1));
        if (tasksWork && !cancelledOnce.remove(shard)) {
          assertThat(untried.remove(shard)).as("shard %d was still to do", shard).isTrue();
        }
      }
    }
    return submissions.size() + ";cluster\n";
  }

  private static String flag(List<String> words, String start) {
    return words.stream()
        .filter(word -> word.startsWith(start))
        .findFirst()
        .orElse(start)
        .substring(start.length());
  }

  private boolean execute(String... settings) throws Exception {
    return new SlurmExecutor(Parameters.of(SlurmExecutor.Options.class, settings), new Slurm(this))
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
    ProcessBuilder task = new ProcessBuilder("sh", folder.resolve("slurm/task.sh").toString(), "5");
    task.environment().put("SLURM_ARRAY_TASK_ID", "2");
    assertThat(task.start().getInputStream()).hasContent(odd + "|7/10");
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
