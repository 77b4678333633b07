package org.vnlab.runner.load;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.InputException;
import org.vnlab.api.Plugin;
import org.vnlab.api.PluginModule;
import org.vnlab.runner.io.Words;

/**
 * What a class file's constant pool says (JVM specification, 4.4). Java links a call only when it
 * is first made, perhaps hours into a run; this finds a call to a newer API before any work starts.
 *
 * @param release the Java release that it needs
 * @param links the classes and members of the API that it uses
 * @param isMarked whether it mentions the annotation {@link Plugin}
 */
record ClassFile(String name, int release, List<Link> links, boolean isMarked) {
  static final String REMEDY = "update vnlab, or build the plugin against this one";

  private static final String API = Plugin.class.getPackageName() + ".";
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

  private record Constant(int tag, int first, int second, String text) {
    static final int TEXT = 1;
    static final int CLASS = 7;

    static Constant read(DataInputStream in) throws IOException {
      int tag = in.readUnsignedByte();
      return switch (tag) {
        case TEXT -> new Constant(tag, 0, 0, in.readUTF());
        case CLASS, 8, 16, 19, 20 -> new Constant(tag, in.readUnsignedShort(), 0, "");
        case 15 -> new Constant(tag, in.readUnsignedByte(), in.readUnsignedShort(), "");
        case 5, 6 -> new Constant(tag, in.readInt(), in.readInt(), "");
        default -> new Constant(tag, in.readUnsignedShort(), in.readUnsignedShort(), "");
      };
    }

    boolean isMember() {
      return tag >= 9 && tag <= 11;
    }

    boolean takesTwoSlots() {
      return tag == 5 || tag == 6;
    }
  }

  static ClassFile read(String place, byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      if (in.readInt() != 0xCAFEBABE) {
        throw new InputException(place + " is not a class file");
      }
      int release = (in.readInt() & 0xFFFF) - MAJOR_VERSION_OF_RELEASE_0;
      List<Constant> pool = new ArrayList<>(List.of(new Constant(0, 0, 0, "")));
      for (int count = in.readUnsignedShort(); pool.size() < count; ) {
        Constant constant = Constant.read(in);
        pool.addAll(Collections.nCopies(constant.takesTwoSlots() ? 2 : 1, constant));
      }
      IntFunction<String> className =
          index -> pool.get(pool.get(index).first()).text().replace('/', '.');
      List<Link> links = new ArrayList<>();
      for (int index = 1; index < pool.size(); index++) {
        Constant constant = pool.get(index);
        if (constant.tag() == Constant.CLASS) {
          links.add(new Link(className.apply(index), "", ""));
        } else if (constant.isMember()) {
          Constant member = pool.get(constant.second());
          links.add(
              new Link(
                  className.apply(constant.first()),
                  pool.get(member.first()).text(),
                  pool.get(member.second()).text()));
        }
      }
      links.removeIf(link -> !link.owner().startsWith(API));
      boolean marked =
          pool.stream()
              .anyMatch(constant -> constant.text().equals(Plugin.class.descriptorString()));
      // The access flags come first, then the class itself.
      return new ClassFile(className.apply(in.readInt() & 0xFFFF), release, links, marked);
    } catch (IOException | IndexOutOfBoundsException damaged) {
      throw new InputException(place + " is damaged", damaged);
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

  void checkVersion(Path root) {
    int running = Runtime.version().feature();
    if (release > running) {
      throw new InputException(
          Words.format(
              "%s: %s was compiled for Java %d, and this is Java %d; set JAVA_HOME to a newer Java, or compile with --release %d",
              root, name, release, running, running));
    }
  }

  void checkLinks(Path root) {
    for (Link link : links) {
      if (!link.exists()) {
        throw new InputException(
            Words.format(
                "%s was built for a newer plugin API: %s uses %s, which version %d lacks; %s",
                root,
                name,
                link.owner().substring(API.length())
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
