package org.relmp2.api;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The threads of a calculation. A loop inside another runs on the thread that calls it. */
public final class Workers {
    /** The calling thread alone. */
    public static final Workers SERIAL = new Workers(1, () -> false);

    /** One step of a loop. */
    @FunctionalInterface
    public interface Step {
        /** Does step {@code index}. No two running steps share a {@code worker}, which is below {@link #threads()}. */
        void run(int index, int worker);
    }

    private static final ScopedValue<Boolean> IN_LOOP = ScopedValue.newInstance();
    private static final ExecutorService POOL = Executors.newCachedThreadPool(
            Thread.ofPlatform().daemon().name("relmp2-worker-", 1).factory());

    private final int threads;
    private final BooleanSupplier cancelled;

    /** Makes workers whose loops throw {@link CancellationException} once {@code cancelled} says so. */
    public Workers(int threads, BooleanSupplier cancelled) {
        this.threads = Math.max(threads, 1);
        this.cancelled = cancelled;
    }

    /** Returns the number of threads that a loop started here would get: 1 inside another loop. */
    public int threads() {
        return IN_LOOP.isBound() ? 1 : threads;
    }

    /** Runs steps 0 to count − 1, handing them out in order, and rethrows the first failure once all have stopped. */
    public void forEach(int count, Step step) {
        Loop loop = new Loop(count, step);
        int used = Math.min(threads(), count);
        if (used <= 1) {
            loop.work(0);
        } else {
            List<CompletableFuture<Void>> others = new ArrayList<>();
            for (int w = 1; w < used; w++) {
                int worker = w;
                others.add(CompletableFuture.runAsync(() -> loop.workInParallel(worker), POOL));
            }
            loop.workInParallel(0);
            others.forEach(CompletableFuture::join);
        }
        switch (loop.failure.get()) {
            case null -> {}
            case RuntimeException e -> throw e;
            case Error e -> throw e;
            case Throwable e -> throw new IllegalStateException(e);
        }
    }

    private final class Loop {
        private final int count;
        private final Step step;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Loop(int count, Step step) {
            this.count = count;
            this.step = step;
        }

        void workInParallel(int worker) {
            ScopedValue.where(IN_LOOP, true).run(() -> work(worker));
        }

        void work(int worker) {
            try {
                for (int k = next.getAndIncrement(); k < count && failure.get() == null; k = next.getAndIncrement()) {
                    if (cancelled.getAsBoolean()) {
                        throw new CancellationException("The calculation was cancelled.");
                    }
                    step.run(k, worker);
                }
            } catch (Throwable e) {
                failure.compareAndSet(null, e);
            }
        }
    }
}
