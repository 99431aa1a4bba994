package org.relmp2.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Result;
import org.relmp2.api.options.Options;

/** Checkpoints, from the command line. */
class CheckpointIT {
    private static final double SAME = 1e-10;

    @TempDir
    private Path folder;

    @Test
    void anUnfinishedScfGoesOn() {
        water("--set", "hartree-fock.max-iterations=4").failed(1);
        Run resumed = water().reported("goes on from the orbitals in the checkpoint");
        assertEquals(Product.WATER_ENERGY, resumed.energy(), 2e-7);
    }

    @Test
    void aLocalScfGoesOnFromItsFullFockBuild() throws IOException {
        String local = "--basis cc-pVDZ --ri.fock local";
        Job whole = Job.of(Job.WATER, local);
        Result expected = whole.run();
        int steps = expected.reference().iterations().size();
        Job stopped = Job.of(Job.WATER, local + " --hartree-fock.max-iterations " + (steps - 1))
                .with(Options.CHECKPOINT, folder);
        assertThrows(CalculationException.class, stopped::run);
        assertEquals(1, files("build-.*").size());

        Job resumed = Job.of(Job.WATER, local).with(Options.CHECKPOINT, folder);
        Result found = resumed.run();

        Job.assertMentions(resumed.log(), "holds its full Fock build");
        assertEquals(expected.totalEnergy(), found.totalEnergy(), 1e-7);
        assertTrue(found.reference().iterations().size() <= 3, resumed.log());
        assertEquals(List.of(), files("build-.*"));
    }

    @Test
    void missingTasksAreDoneAgainOnOtherThreads() throws IOException {
        double whole = water("--algorithm", "laplace", "--block-size", 2, "--threads", 1)
                .energy();
        List<Path> tasks = files("\\d+_\\d+_\\d+\\.chk");
        for (int k = 0; k < tasks.size(); k += 2) {
            Files.delete(tasks.get(k));
        }
        Run resumed = water("--algorithm", "laplace", "--block-size", 2, "--threads", 3)
                .reported("holds the converged SCF", "holds " + tasks.size() / 2 + " of " + tasks.size() + " tasks");
        assertEquals(whole, resumed.energy(), SAME);
    }

    @Test
    void otherMp2OptionsReuseOnlyTheScf() {
        double full = water().energy();
        Run truncated = water("--virtual-cutoff", 2).reported("holds the converged SCF");
        assertFalse(truncated.err().contains("stale"), truncated.err());
        assertTrue(truncated.energy() > full + 1e-3);
        assertEquals(full, water().reported("holds 1 of 1 tasks").energy());
    }

    /** The folder holds one of two tasks, from when cdd pivoted on basis functions. It must never be regenerated. */
    @Test
    void tasksOfTheFormerPivotsAreComputedAgain() throws Exception {
        Path stored = Path.of(getClass().getResource("function-pivots").toURI());
        try (Stream<Path> all = Files.walk(stored)) {
            for (Path file : all.skip(1).toList()) {
                Files.copy(file, folder.resolve(stored.relativize(file)));
            }
        }
        String options = "--basis STO-3G --scf-integrals exact --aux-basis cc-pVDZ-RIFIT"
                + " --algorithm laplace --laplace-points 1 --block-size 2 --sparse-threshold 0";
        Job natural = Job.of(Job.WATER, options).with(Options.CHECKPOINT, folder);
        Job functions = Job.of(Job.WATER, options + " --cdd.pivots functions").with(Options.CHECKPOINT, folder);

        for (Job job : List.of(natural, functions)) {
            assertEquals(-0.0359862524, job.run().correlationEnergy(), 1e-8);
            Job.assertMentions(job.log(), "holds the converged SCF");
            assertFalse(job.log().contains("of 2 tasks"), job.log());
        }
        Job.assertMentions(natural.log(), "kept and not used");
    }

    @Test
    void anotherSystemOrADamagedFileIsRefused() throws IOException {
        water().succeeded();
        water("--charge", 2).failed(2, "another molecule", "H2O of charge 0 in cc-pVDZ");
        water("--basis", "H=STO-3G").failed(2, "another basis set");
        Path reference = Files.writeString(files("reference-.*").getFirst(), "overwritten");
        water().failed(2, reference.toString(), "damaged");
        assertEquals("overwritten", Files.readString(reference));
    }

    private Run water(Object... more) {
        Stream<Object> always = Stream.of(
                "energy",
                Product.WATER,
                "--basis",
                "cc-pVDZ",
                "--frozen-core",
                "none",
                "--scf-integrals",
                "exact",
                "--integrals",
                "exact",
                "--checkpoint",
                folder,
                "--json",
                "-");
        return Product.inProcess(Stream.concat(always, Stream.of(more)).toArray());
    }

    private List<Path> files(String pattern) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> file.getFileName().toString().matches(pattern))
                    .sorted()
                    .toList();
        }
    }
}
