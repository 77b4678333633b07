package org.vnlab.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a plugin: a public class or record that implements one interface of {@link PluginKind} and
 * has one public constructor.
 *
 * <p>At most one argument of that constructor is a record, whose components, each marked {@link
 * Param}, are the plugin's parameters. Guice supplies the other arguments: {@code @Named("lp")
 * Solver} is that plugin with its defaults, and {@link Plugins} makes any plugin.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Plugin {
  /** The version of this API. A jar names the one it needs as {@code Vnlab-Api} in its manifest. */
  int API_VERSION = 1;

  /** Returns the name in configs: lower-case letters, digits and hyphens. */
  String id();

  /** Returns a sentence or two for {@code vnlab plugins} and the reference page. */
  String doc();
}
