package org.relmp2.api.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.relmp2.api.Context;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.QMatrix;

/**
 * The SCF energy of a problem as a list of terms: the one-electron operator with the repulsion of the nuclei, Coulomb and
 * exchange, and the term of each {@link TermProvider} that applies. The operator and the Fock builder are made when they
 * are first needed, so a gradient that needs neither pays for neither.
 *
 * @since 1.3
 */
public final class ScfEnergy implements AutoCloseable {
    /**
     * One term of the list.
     *
     * @param name the name of the provider behind it
     * @param term the term of the problem's system
     * @param at opens the same term for another geometry; the caller closes that one
     */
    public record Part(String name, EnergyTerm term, Function<MolecularSystem, EnergyTerm> at) {}

    private final OneElectronTerm oneElectron;
    private final CoulombExchangeTerm twoElectron;
    private final FockWeights weights;
    private final List<Part> parts = new ArrayList<>();

    private ScfEnergy(ScfProblem problem, FockWeights weights, Context context) {
        this.weights = weights;
        Function<MolecularSystem, OneElectronTerm> one = s -> new OneElectronTerm(problem.hamiltonian(), s, context);
        Function<MolecularSystem, CoulombExchangeTerm> two =
                s -> new CoulombExchangeTerm(problem.integrals(), weights, s, context);
        oneElectron = one.apply(problem.system());
        twoElectron = two.apply(problem.system());
        parts.add(new Part(problem.hamiltonian().name(), oneElectron, one::apply));
        parts.add(new Part(problem.integrals().name(), twoElectron, two::apply));
    }

    /** Opens the terms of a problem, under the settings of a context. */
    public static ScfEnergy open(ScfProblem problem, Context calculation) {
        Context context = Recipe.of(calculation).forTerms(calculation);
        List<TermProvider> providers = TermProvider.applying(context);
        ScfEnergy energy = new ScfEnergy(problem, new FockWeights(1, TermProvider.exchangeLeft(context)), context);
        try {
            for (TermProvider provider : providers) {
                energy.parts.add(new Part(
                        provider.name(), provider.open(problem.system(), context), s -> provider.open(s, context)));
            }
        } catch (RuntimeException e) {
            energy.close();
            throw e;
        }
        return energy;
    }

    /** Returns all terms: the one-electron operator first, then Coulomb and exchange, then the {@link #added} ones. */
    public List<Part> parts() {
        return List.copyOf(parts);
    }

    /** Returns the sum of all terms for a density. */
    public EnergyTerm.Value evaluate(Density density, double accuracy) {
        return parts.stream()
                .map(part -> part.term().evaluate(density, accuracy))
                .reduce(EnergyTerm.Value::plus)
                .orElseThrow();
    }

    /** Returns the terms that providers add. */
    public List<EnergyTerm> added() {
        return parts.stream().skip(2).map(Part::term).toList();
    }

    /** Returns the operator of the Hamiltonian, which the caller must not change. */
    public QMatrix oneElectronOperator() {
        return oneElectron.operator();
    }

    /** Returns the builder of Coulomb and exchange matrices, which closes with this. */
    public FockBuilder fockBuilder() {
        return twoElectron.builder();
    }

    /** Tells whether an approximate {@link #response} is cheaper than the exact one. */
    public boolean hasModel() {
        return fockBuilder().model().isPresent()
                || added().stream().anyMatch(term -> term.model().isPresent());
    }

    /** Returns the weights of Coulomb and exchange. */
    public FockWeights weights() {
        return weights;
    }

    /**
     * Returns the response of the whole potential at a density.
     *
     * @param approximate whether the models of the builder and the terms, good to some percent, may stand in
     */
    public EnergyTerm.Response response(Density density, boolean approximate) {
        return response(density, approximate, weights, added());
    }

    /** Returns the approximate response without J and the terms that {@linkplain EnergyTerm#ignoresSpin ignore the spin}. */
    public EnergyTerm.Response spinResponse(Density density) {
        return response(
                density,
                true,
                new FockWeights(0, weights.exchange()),
                added().stream().filter(term -> !term.ignoresSpin()).toList());
    }

    private EnergyTerm.Response response(Density density, boolean approximate, FockWeights of, List<EnergyTerm> terms) {
        FockBuilder builder = approximate ? fockBuilder().model().orElse(fockBuilder()) : fockBuilder();
        List<EnergyTerm.Response> others = terms.stream()
                .map(term -> (approximate ? term.model().orElse(term) : term).response(density))
                .flatMap(Optional::stream)
                .toList();
        boolean builds = of.coulomb() != 0 || of.exchange() != 0;
        return (change, accuracy) -> others.stream()
                .map(response -> response.to(change, accuracy))
                .reduce(
                        builds
                                ? builder.potential(change, of, accuracy)
                                : change.matrix().times(0),
                        (a, b) -> a.sum(b));
    }

    @Override
    public void close() {
        parts.reversed().forEach(part -> part.term().close());
    }
}
