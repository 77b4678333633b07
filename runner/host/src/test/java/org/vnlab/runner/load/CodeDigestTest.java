package org.vnlab.runner.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.catalog.PluginEntry;

class CodeDigestTest {
  @TempDir Path folder;

  private void solver(String name, String arguments, String flux) throws IOException {
    Files.writeString(
        folder.resolve(name + ".java"),
        """
        import org.vnlab.api.*;
        @Plugin(id = "%s", doc = "")
        public record %s(%s) implements Solver {
          record Options() {}
          public Solution maximise(Network n, Context c) { return Solution.of(%s); }
        }"""
            .formatted(name.toLowerCase(Locale.ROOT), name, arguments, flux));
  }

  private void helper(String name, String body) throws IOException {
    Files.writeString(folder.resolve(name + ".java"), "class " + name + " {" + body + "}");
  }

  private static Map<String, String> digests(Path plugins) {
    Catalog catalog = PluginLoader.catalog(List.of(plugins));
    return catalog.entries().stream()
        .collect(Collectors.toMap(PluginEntry::id, catalog::codeDigest));
  }

  private static List<String> changed(Map<String, String> before, Map<String, String> after) {
    return before.keySet().stream().filter(id -> !before.get(id).equals(after.get(id))).toList();
  }

  private void writeFolder() throws IOException {
    solver("Alone", "", "1");
    solver("Helped", "", "Helper.flux()");
    solver("Caller", "@com.google.inject.name.Named(\"helped\") Solver other", "1");
    helper("Helper", "static double flux() { return Constants.FLUX; }");
    helper("Constants", "static final double FLUX = 2;");
  }

  @Test
  void anEditedSourceChangesThePluginsThatReachItAndNoOthers() throws IOException {
    writeFolder();
    Map<String, String> first = digests(folder);
    helper("Constants", "static final double FLUX = 3;");
    Map<String, String> second = digests(folder);
    assertThat(changed(first, second)).containsExactlyInAnyOrder("helped", "caller");
    solver("Alone", "", "4");
    solver("Added", "", "5");
    helper("Helper", "static double flux() { /* Alone */ return Constants.FLUX; }");
    assertThat(changed(second, digests(folder))).containsExactly("alone");
  }

  private Path compiled() throws IOException {
    Path classes = folder.resolve("classes");
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
    PluginFiles.of(folder).sources().forEach(source -> arguments.add(source.toString()));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    return classes;
  }

  @Test
  void soDoesARecompiledClassWhileAResourceChangesAll() throws IOException {
    writeFolder();
    Map<String, String> first = digests(compiled());
    helper("Helper", "static double flux() { return 7; }");
    Path classes = compiled();
    Map<String, String> second = digests(classes);
    assertThat(changed(first, second)).containsExactlyInAnyOrder("helped", "caller");
    Files.writeString(classes.resolve("weights.txt"), "1");
    assertThat(changed(second, digests(classes))).hasSize(3);
  }

  @Test
  void aCallThatThisReleaseLacksAndANewerJavaAreRefused() {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V17, 0, "Later", null, "java/lang/Object", null);
    MethodVisitor method = writer.visitMethod(Opcodes.ACC_STATIC, "run", "()V", null, null);
    method.visitCode();
    method.visitMethodInsn(Opcodes.INVOKESTATIC, "org/vnlab/api/Solution", "later", "()V", false);
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 0);
    byte[] bytes = writer.toByteArray();
    assertThatThrownBy(() -> ClassFile.read("Later", bytes).checkLinks(folder))
        .hasMessageContaining("Later uses Solution.later");
    assertThatThrownBy(() -> ClassFile.read("Later", Arrays.copyOf(bytes, 30)))
        .hasMessage("Later is damaged");
    bytes[7] = 44 + 80;
    assertThatThrownBy(() -> ClassFile.read("Later", bytes)).hasMessageContaining("for Java 80");
  }
}
