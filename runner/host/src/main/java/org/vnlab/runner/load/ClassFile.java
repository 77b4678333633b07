package org.vnlab.runner.load;

import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.vnlab.api.InputException;
import org.vnlab.api.Plugin;
import org.vnlab.api.PluginModule;
import org.vnlab.runner.io.Words;

/**
 * What a class file refers to. Java links a call only when it is first made, perhaps hours into a
 * run; this finds a call to a newer API before any work starts.
 *
 * @param links the classes and members of the API and the toolkit that it uses
 * @param mentions the classes that it names, in code or in a string, by {@link CodeUnit#nameOf}
 * @param isMarked whether it mentions the annotation {@link Plugin}
 */
record ClassFile(String name, List<Link> links, Set<String> mentions, boolean isMarked) {
  static final String REMEDY = "update vnlab, or build the plugin against this one";

  private static final Pattern PUBLIC_CLASS = Pattern.compile("org/vnlab/(api|toolkit)/.*");
  private static final int MAGIC = 0xCAFEBABE;
  private static final int MAJOR_VERSION_OF_RELEASE_0 = 44;

  /** A class, or with a name and a descriptor one of its members. */
  record Link(String owner, String member, String descriptor) {
    boolean exists() {
      try {
        Class<?> type = Class.forName(owner, false, Plugin.class.getClassLoader());
        return member.isEmpty() || declares(type) || declares(Object.class);
      } catch (ClassNotFoundException missing) {
        return false;
      }
    }

    private boolean declares(@Nullable Class<?> type) {
      if (type == null) {
        return false;
      }
      Stream<String> methods =
          Arrays.stream(type.getDeclaredMethods())
              .map(
                  method ->
                      method.getName()
                          + signature(method.getReturnType(), method.getParameterTypes()));
      Stream<String> constructors =
          Arrays.stream(type.getDeclaredConstructors())
              .map(
                  constructor -> "<init>" + signature(void.class, constructor.getParameterTypes()));
      Stream<String> fields =
          Arrays.stream(type.getDeclaredFields())
              .map(field -> field.getName() + field.getType().descriptorString());
      return Stream.of(methods, constructors, fields)
              .flatMap(all -> all)
              .anyMatch((member + descriptor)::equals)
          || declares(type.getSuperclass())
          || Arrays.stream(type.getInterfaces()).anyMatch(this::declares);
    }

    private static String signature(Class<?> result, Class<?>[] arguments) {
      return MethodType.methodType(result, arguments).toMethodDescriptorString();
    }
  }

  /** A remapper is shown every name in a class; this one notes them and changes none. */
  private static final class References extends Remapper {
    final Set<Link> links = new LinkedHashSet<>();
    final Set<String> mentions = new HashSet<>();
    boolean isMarked;

    References() {
      super(Opcodes.ASM9);
    }

    @Override
    public String map(String type) {
      isMarked |= type.equals(Type.getInternalName(Plugin.class));
      mentions.add(CodeUnit.nameOf(type));
      link(type, "", "");
      return type;
    }

    @Override
    public String mapMethodName(String owner, String name, String descriptor) {
      return link(owner, name, descriptor);
    }

    @Override
    public String mapFieldName(String owner, String name, String descriptor) {
      return link(owner, name, descriptor);
    }

    @Override
    public Object mapValue(Object value) {
      if (value instanceof String text) {
        mentions.add(CodeUnit.nameOf(text));
      }
      return super.mapValue(value);
    }

    private String link(String owner, String member, String descriptor) {
      if (PUBLIC_CLASS.matcher(owner).matches()) {
        links.add(new Link(owner.replace('/', '.'), member, descriptor));
      }
      return member;
    }
  }

  static ClassFile read(String place, byte[] bytes) {
    checkHeader(place, ByteBuffer.wrap(bytes));
    try {
      ClassReader reader = new ClassReader(bytes);
      References found = new References();
      // Without a visitor behind it, the remapper would skip the bodies of methods.
      reader.accept(
          new ClassRemapper(new ClassWriter(0), found),
          ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      return new ClassFile(
          reader.getClassName().replace('/', '.'),
          List.copyOf(found.links),
          found.mentions,
          found.isMarked);
    } catch (RuntimeException damaged) {
      throw new InputException(place + " is damaged", damaged);
    }
  }

  /** ASM would refuse a version that it does not know, without the remedy. */
  private static void checkHeader(String place, ByteBuffer header) {
    if (header.remaining() < Long.BYTES || header.getInt() != MAGIC) {
      throw new InputException(place + " is not a class file");
    }
    int release = (header.getInt() & 0xFFFF) - MAJOR_VERSION_OF_RELEASE_0;
    int running = Runtime.version().feature();
    if (release > running) {
      throw new InputException(
          Words.format(
              "%s was compiled for Java %d, and this is Java %d; set JAVA_HOME to a newer Java, or compile with --release %d",
              place, release, running, running));
    }
  }

  boolean usesApi() {
    return isMarked || !links.isEmpty();
  }

  /** Returns whether it may be a plugin or a module. */
  boolean isOffer() {
    return isMarked
        || links.stream().anyMatch(link -> link.owner().equals(PluginModule.class.getName()));
  }

  void checkLinks(Path root) {
    for (Link link : links) {
      if (!link.exists()) {
        throw new InputException(
            Words.format(
                "%s was built for a newer plugin API: %s uses %s, which version %d lacks; %s",
                root,
                name,
                link.owner().substring(link.owner().lastIndexOf('.') + 1)
                    + (link.member().isEmpty() ? "" : "." + link.member()),
                Plugin.API_VERSION,
                REMEDY));
      }
    }
  }

  void checkPlace(Path root, String entry) {
    String expected = name.replace('.', '/') + ".class";
    if (!entry.equals(expected)) {
      throw new InputException(
          Words.format(
              "%s: expected the class %s at %s, found it at %s; give the folder where its packages start",
              root, name, expected, entry));
    }
  }
}
