package dev.bunj.bun.test;

import dev.bunj.bun.glob.Glob;
import java.util.List;
import java.util.OptionalLong;

/**
 * How tests are chosen and run.
 *
 * @param namePattern null for every test
 * @param bail the number of failures that ends the run, or 0
 * @param concurrentFiles the files in which every test is concurrent
 * @param seed empty for the order in which they were written
 * @param inCi whether {@code .only} and new snapshots are refused
 */
public record TestOptions(
        List<String> preloads,
        String namePattern,
        boolean only,
        boolean todo,
        long timeout,
        long bail,
        long retry,
        long runs,
        List<Glob> concurrentFiles,
        long maxConcurrency,
        OptionalLong seed,
        boolean updatesSnapshots,
        boolean passesWithNoTests,
        boolean inCi) {}
