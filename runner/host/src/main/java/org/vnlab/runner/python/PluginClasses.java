package org.vnlab.runner.python;

import static org.objectweb.asm.Opcodes.ACC_ENUM;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_RECORD;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import com.google.inject.name.Named;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.RecordComponentVisitor;
import org.objectweb.asm.Type;
import org.vnlab.api.InputException;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.PluginKind;
import org.vnlab.api.Solver;

/**
 * Makes for a Python plugin the classes that its author would have written in Java, so that sweeps,
 * validation, help and the schema need not know of Python. It writes bytecode, since a JRE has no
 * compiler. For {@code @vnlab.solver(id="mine") def f(network, context, moves: int = 100)}:
 *
 * <pre>{@code
 * public record Options(@Param(doc = "", orElse = "100") Long moves) {}
 *
 * @Plugin(id = "mine", doc = "")
 * public final class mine extends PythonSolver {
 *   public mine(Options options, @Named("solver mine") PluginWorkers workers) {
 *     super(options, workers);
 *   }
 * }
 * }</pre>
 *
 * <p>Bytecode allows hyphens in names, so ids and keys serve as they are.
 */
final class PluginClasses extends ClassLoader {
  private static final String CONSTRUCTOR = "<init>";

  /** A class file holds a text of at most 65,535 bytes, and a character takes up to three. */
  private static final int LONGEST_TEXT = 20_000;

  /** A component of the parameter record; a list or an optional one has a generic signature. */
  private record Component(String name, Type type, @Nullable String signature) {}

  private PluginClasses() {
    super(PythonPlugin.class.getClassLoader());
  }

  /** Returns the plugin's class. */
  static Class<?> of(PluginKind kind, PluginDeclaration plugin) {
    PluginClasses classes = new PluginClasses();
    return classes.plugin(kind, plugin, classes.options(plugin));
  }

  /** Returns the name under which the class asks Guice for its {@link PluginWorkers}. */
  static String bindingName(PluginKind kind, PluginDeclaration plugin) {
    return kind.label() + " " + plugin.id();
  }

  private static ClassWriter begin(String name, Class<?> parent, int access) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17,
        ACC_PUBLIC | ACC_FINAL | access,
        name,
        null,
        Type.getInternalName(parent),
        null);
    return writer;
  }

  private Class<?> define(ClassWriter writer) {
    byte[] bytes = writer.toByteArray();
    return defineClass(null, bytes, 0, bytes.length);
  }

  private static MethodVisitor constructor(ClassWriter writer, int access, Type... arguments) {
    return writer.visitMethod(access, CONSTRUCTOR, takes(arguments), null, null);
  }

  private static String takes(Type... arguments) {
    return Type.getMethodDescriptor(Type.VOID_TYPE, arguments);
  }

  /** Calls the parent's constructor with this constructor's first arguments. */
  private static void callParent(MethodVisitor code, Class<?> parent, Type... arguments) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    for (int k = 0; k < arguments.length; k++) {
      code.visitVarInsn(arguments[k].getOpcode(Opcodes.ILOAD), k + 1);
    }
    code.visitMethodInsn(
        Opcodes.INVOKESPECIAL, Type.getInternalName(parent), CONSTRUCTOR, takes(arguments), false);
  }

  private static void end(MethodVisitor code, int returnOpcode) {
    code.visitInsn(returnOpcode);
    code.visitMaxs(0, 0);
  }

  private static String text(String text) {
    if (text.length() > LONGEST_TEXT) {
      throw new InputException("a doc or a default may have at most 20,000 characters");
    }
    return text;
  }

  private Class<?> plugin(PluginKind kind, PluginDeclaration plugin, Class<?> options) {
    Class<?> parent =
        switch (kind) {
          case GENERATOR -> PythonGenerator.class;
          case OBSERVABLE -> PythonObservable.class;
          default -> PythonSolver.class;
        };
    ClassWriter writer = begin(plugin.id(), parent, 0);
    AnnotationVisitor mark = writer.visitAnnotation(Type.getDescriptor(Plugin.class), true);
    mark.visit("id", plugin.id());
    mark.visit("doc", text(plugin.doc()));
    mark.visitEnd();
    Type workers = Type.getType(PluginWorkers.class);
    MethodVisitor code = constructor(writer, ACC_PUBLIC, Type.getType(options), workers);
    AnnotationVisitor named =
        code.visitParameterAnnotation(1, Type.getDescriptor(Named.class), true);
    named.visit("value", bindingName(kind, plugin));
    named.visitEnd();
    callParent(code, parent, Type.getType(Record.class), workers);
    end(code, Opcodes.RETURN);
    return define(writer);
  }

  private Class<?> options(PluginDeclaration plugin) {
    String name = "Options";
    ClassWriter writer = begin(name, Record.class, ACC_RECORD);
    List<Component> components = new ArrayList<>();
    for (ParameterDeclaration parameter : plugin.parameters()) {
      Component component = component(parameter);
      components.add(component);
      String descriptor = component.type().getDescriptor();
      annotate(
          writer.visitRecordComponent(component.name(), descriptor, component.signature()),
          parameter);
      writer.visitField(ACC_PRIVATE | ACC_FINAL, component.name(), descriptor, null, null);
      MethodVisitor getter =
          writer.visitMethod(ACC_PUBLIC, component.name(), "()" + descriptor, null, null);
      getter.visitVarInsn(Opcodes.ALOAD, 0);
      getter.visitFieldInsn(Opcodes.GETFIELD, name, component.name(), descriptor);
      end(getter, Opcodes.ARETURN);
    }
    MethodVisitor code =
        constructor(
            writer, ACC_PUBLIC, components.stream().map(Component::type).toArray(Type[]::new));
    callParent(code, Record.class);
    for (int k = 0; k < components.size(); k++) {
      Component component = components.get(k);
      code.visitVarInsn(Opcodes.ALOAD, 0);
      code.visitVarInsn(Opcodes.ALOAD, k + 1);
      code.visitFieldInsn(
          Opcodes.PUTFIELD, name, component.name(), component.type().getDescriptor());
    }
    end(code, Opcodes.RETURN);
    return define(writer);
  }

  private Component component(ParameterDeclaration parameter) {
    Type value =
        Type.getType(
            switch (parameter.kind()) {
              case "integer" -> Long.class;
              case "number" -> Double.class;
              case "boolean" -> Boolean.class;
              case "text" -> String.class;
              case "path" -> Path.class;
              case "solver" -> Solver.class;
              case "choice" -> choices(parameter);
              default -> throw new InputException("unknown kind of parameter: " + parameter.kind());
            });
    if (!parameter.list() && (parameter.required() || !parameter.orElse().isEmpty())) {
      return new Component(parameter.key(), value, null);
    }
    Type container = Type.getType(parameter.list() ? List.class : Optional.class);
    return new Component(
        parameter.key(), container, "L" + container.getInternalName() + "<" + value + ">;");
  }

  private static void annotate(RecordComponentVisitor component, ParameterDeclaration parameter) {
    AnnotationVisitor mark = component.visitAnnotation(Type.getDescriptor(Param.class), true);
    mark.visit("doc", text(parameter.doc().strip()));
    mark.visit("orElse", text(parameter.orElse()));
    mark.visit("min", parameter.min());
    mark.visit("max", parameter.max());
    mark.visit("positive", parameter.positive());
    mark.visitEnd();
  }

  /** Returns an enum. Reflection calls {@code values()} once, so that makes the constants. */
  private Class<?> choices(ParameterDeclaration parameter) {
    String name = "Choices_" + parameter.key();
    ClassWriter writer = begin(name, Enum.class, ACC_ENUM);
    Type[] nameAndOrdinal = {Type.getType(String.class), Type.INT_TYPE};
    MethodVisitor code = constructor(writer, ACC_PRIVATE, nameAndOrdinal);
    callParent(code, Enum.class, nameAndOrdinal);
    end(code, Opcodes.RETURN);
    MethodVisitor values =
        writer.visitMethod(ACC_PUBLIC | ACC_STATIC, "values", "()[L" + name + ";", null, null);
    values.visitLdcInsn(parameter.choices().size());
    values.visitTypeInsn(Opcodes.ANEWARRAY, name);
    for (int k = 0; k < parameter.choices().size(); k++) {
      values.visitInsn(Opcodes.DUP);
      values.visitLdcInsn(k);
      values.visitTypeInsn(Opcodes.NEW, name);
      values.visitInsn(Opcodes.DUP);
      values.visitLdcInsn(text(parameter.choices().get(k)));
      values.visitLdcInsn(k);
      values.visitMethodInsn(
          Opcodes.INVOKESPECIAL, name, CONSTRUCTOR, takes(nameAndOrdinal), false);
      values.visitInsn(Opcodes.AASTORE);
    }
    end(values, Opcodes.ARETURN);
    return define(writer);
  }
}
