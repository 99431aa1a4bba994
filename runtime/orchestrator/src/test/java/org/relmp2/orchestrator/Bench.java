package org.relmp2.orchestrator;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.Mockito.doCallRealMethod;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.relmp2.api.BadInputException;
import org.relmp2.api.Calculation;
import org.relmp2.api.Calculator;
import org.relmp2.api.Installed;
import org.relmp2.api.Monitor;
import org.relmp2.api.Provider;
import org.relmp2.api.Registry;
import org.relmp2.api.Service;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.chem.Molecule;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.BasisLibrary;
import org.relmp2.api.spi.CheckpointStore;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.Decomposition;
import org.relmp2.api.spi.Hamiltonian;
import org.relmp2.api.spi.IntegralBackend;
import org.relmp2.api.spi.MemoryNeed;
import org.relmp2.api.spi.Mp2Algorithm;
import org.relmp2.api.spi.Mp2Energy;
import org.relmp2.api.spi.Reference;
import org.relmp2.api.spi.ReferenceSolver;
import org.relmp2.api.spi.ScfProblem;
import org.relmp2.testkit.Fixtures;

/** A calculator wired to mock providers. Its orbitals are the basis functions themselves. */
final class Bench {
    static final Molecule WATER = Fixtures.water().molecule();
    static final Mp2Energy ENERGY = new Mp2Energy(-0.15, OptionalDouble.of(-0.05), 7, Optional.empty());

    final List<Installed> installed = new ArrayList<>();
    final List<String> problems = new ArrayList<>();
    final List<String> log = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    final Hamiltonian nr = add(Service.HAMILTONIAN, "nr");
    final Hamiltonian soX2c = add(Service.HAMILTONIAN, "so-x2c");
    final IntegralBackend ri = add(Service.INTEGRALS, "ri");
    final IntegralBackend exact = add(Service.INTEGRALS, "exact");
    final ReferenceSolver solver = add(Service.REFERENCE, "hartree-fock");
    final Mp2Algorithm canonical = add(Service.ALGORITHM, "canonical");
    final Mp2Algorithm laplace = add(Service.ALGORITHM, "laplace");
    final Decomposition cdd = add(Service.DECOMPOSITION, "cdd");
    final CheckpointStore store = add(Service.CHECKPOINT, "files");
    final BasisLibrary autoaux = add(Service.BASIS_LIBRARY, "autoaux");
    final BasisLibrary bundled = add(Service.BASIS_LIBRARY, "bundled");

    final Monitor monitor = new Monitor() {
        @Override
        public void info(String message) {
            log.add(message);
        }

        @Override
        public void warn(String message) {
            warnings.add(message);
        }
    };

    final Calculator calculator = new Orchestrator() {
        @Override
        Registry discover() {
            return new Registry(installed, problems);
        }
    };

    private final Map<String, Map<Element, AtomBasis>> sets = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Bench() {
        Registry.fromServiceLoader().installed().stream()
                .filter(i -> i.service().equals(Service.ALGEBRA))
                .forEach(installed::add);
        installed.add(new Installed(Service.RUNNER, new ThreadsRunner(), "threads", "1", "threads.jar"));
        List.of("ecp", "so-ecp", "sf-x2c").forEach(name -> add(Service.HAMILTONIAN, name));
        when(soX2c.hasSpinOrbit()).thenReturn(true);
        when(ri.needsFittingBasis()).thenReturn(true);
        List.of(ri, exact)
                .forEach(b -> when(b.estimateFockBuild(any(), anyInt(), any())).thenReturn(new Cost(1e6, 0, 0, 0)));
        when(solver.solve(any(), any()))
                .thenAnswer(call -> reference(call.<ScfProblem>getArgument(0).system(), 1));
        when(canonical.estimate(any(), any())).thenReturn(new Cost(1e9, 0, 0, 0));
        when(laplace.estimate(any(), any())).thenReturn(new Cost(2e9, 0, 0, 0));
        List.of(canonical, laplace).forEach(a -> when(a.defaults(any())).thenCallRealMethod());
        when(laplace.uses()).thenReturn(List.of(Service.DECOMPOSITION));
        List.of(canonical, laplace).forEach(a -> when(a.energy(any(), any())).thenReturn(ENERGY));

        when(bundled.names()).thenAnswer(_ -> List.copyOf(sets.keySet()));
        when(bundled.elements(any()))
                .thenAnswer(call -> List.copyOf(set(call.getArgument(0)).keySet()));
        when(bundled.find(any(), any()))
                .thenAnswer(call -> Optional.ofNullable(set(call.getArgument(0)).get(call.<Element>getArgument(1))));
        when(bundled.fittingSet(any(), any(), any()))
                .thenAnswer(call -> Optional.ofNullable(set("small-fit").get(call.<Element>getArgument(2))));
        when(autoaux.priority()).thenReturn(-100);
        when(autoaux.fittingSet(any(), any(), any())).thenReturn(Optional.of(Fixtures.evenTempered("AutoAux", 1, 9)));
        offer(new AtomBasis("small", Fixtures.evenTempered("", 0.2, 3, 1).shells()), "H", "O");
        offer(Fixtures.evenTempered("small-fit", 0.2, 4, 2), "O");
    }

    /** Returns a reference with levels one apart, and a gap above the occupied ones. */
    static Reference reference(MolecularSystem system, double gap) {
        int size = system.basis().size();
        int occupied = system.electrons() / 2;
        double[] levels = IntStream.range(0, size)
                .mapToDouble(k -> k - occupied + (k < occupied ? 1 : gap))
                .toArray();
        return new Reference(
                system,
                Matrix.identity(size),
                new Eigensystem(levels, QMatrix.of(Matrix.identity(size))),
                -76,
                List.of());
    }

    /** Reads choices such as "charge=1 basis=O=large", after the basis "small". */
    static Settings settings(String choices) {
        Settings settings = Settings.defaults().with("basis", "small");
        for (String choice : choices.isBlank() ? List.<String>of() : List.of(choices.split(" ", -1))) {
            settings =
                    settings.with(choice.substring(0, choice.indexOf('=')), choice.substring(choice.indexOf('=') + 1));
        }
        return settings;
    }

    static void assertMentions(Object text, String... parts) {
        for (String part : parts) {
            assertTrue(text.toString().contains(part), () -> "no '" + part + "' in: " + text);
        }
    }

    <T extends Provider> T add(Service<T> service, String name) {
        T provider = mock(service.type());
        when(provider.name()).thenReturn(name);
        when(provider.supportsSpinOrbit()).thenReturn(true);
        switch (provider) {
            case Hamiltonian h -> when(h.memoryNeed(any(), any())).thenReturn(MemoryNeed.NONE);
            case ReferenceSolver s -> doCallRealMethod().when(s).memoryNeed(any(), anyInt(), any());
            case IntegralBackend b -> when(b.threeIndexNeed(any(), any())).thenReturn(MemoryNeed.NONE);
            default -> {}
        }
        installed.add(new Installed(service, provider, name, "1", name + ".jar"));
        return provider;
    }

    void offer(AtomBasis set, String... symbols) {
        Arrays.stream(symbols)
                .forEach(s ->
                        sets.computeIfAbsent(set.name(), _ -> new TreeMap<>()).put(Element.of(s), set));
    }

    Calculation prepare(String choices) {
        return calculator.prepare(WATER, settings(choices), monitor);
    }

    String refusal(String choices) {
        return assertThrows(BadInputException.class, () -> prepare(choices)).getMessage();
    }

    private Map<Element, AtomBasis> set(String name) {
        return sets.getOrDefault(name, Map.of());
    }
}
