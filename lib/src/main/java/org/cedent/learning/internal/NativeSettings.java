package org.cedent.learning.internal;

import java.util.concurrent.CompletableFuture;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.nativeblas.NativeOpsHolder;

/** Sets up ND4J's native code for small matrices beside a multi-threaded simulator. */
final class NativeSettings {

  private static final CompletableFuture<Boolean> GO = new CompletableFuture<>();
  private static final CompletableFuture<Void> LOADED =
      GO.thenRunAsync(NativeSettings::apply, task -> new Thread(task, "nd4j").start());

  private NativeSettings() {}

  /** On a thread of its own: an interrupt while loading would break ND4J until the JVM ends. */
  static void begin() {
    GO.complete(true);
  }

  static void await() {
    begin();
    LOADED.join();
  }

  private static void apply() {
    // ND4J finds its backend through this loader, which on a pool's thread lacks a notebook's jars.
    Thread.currentThread().setContextClassLoader(NativeSettings.class.getClassLoader());
    // Unless this limit is off, every native allocation asks the system for the process's size.
    System.getProperties().putIfAbsent("org.bytedeco.javacpp.maxphysicalbytes", "0");
    // Native threads would fight the simulator's.
    Nd4j.getEnvironment().setMaxMasterThreads(1);
    Nd4j.getEnvironment().setMaxThreads(1);
    NativeOpsHolder.getInstance().getDeviceNativeOps().setOmpNumThreads(1);
    Nd4j.factory().blas().setMaxThreads(1);
  }
}
