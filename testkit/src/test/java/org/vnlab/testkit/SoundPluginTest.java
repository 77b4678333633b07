package org.vnlab.testkit;

/** The test kit as a plugin's author uses it. */
class SoundPluginTest extends PluginTest {
  SoundPluginTest() {
    super(BrokenPluginsTest.Flawed.class, "flaw=none");
  }
}
