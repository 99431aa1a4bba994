package org.relmp2.integrals.fitting;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.FockTeam;
import org.relmp2.api.spi.FockWorker;
import org.relmp2.api.spi.ThreeIndexIntegrals.Form;
import org.relmp2.integrals.threeindex.ScreenedPairs;
import org.relmp2.sparse.maps.IndexSet;

/** Makes shares of passes over the integrals. A share is some consecutive sites for J, and the orbitals near them for K. */
final class PassWorker implements FockWorker {
    /** The least weighted size of a rough pair, and of a pair in the model's J. */
    static final double ROUGH = 1e-3;

    private static final double DISTANT = 1e-5;

    /** The share of a pair's threshold below which a product of primitives is left out. */
    private static final double PRIMITIVES = 3e-3;

    /** The error allowed in a pair's multipoles: this share of its threshold, and no more than single precision rounds. */
    private static final double MULTIPOLES = 0.03;

    private static final double ROUGH_MULTIPOLES = 1e-7;

    private final LocalSetting setting;
    private final LocalLayout layout;
    private final Context context;
    private final WeightedPairs pairs;
    private final Blocking sites;
    private final ExchangeScreen screen;
    private final LocalExchange exchange;
    private final Map<Pass.Integrals, SiteIntegrals> sources = new EnumMap<>(Pass.Integrals.class);

    /** Takes the setting over. */
    PassWorker(LocalSetting setting, LocalLayout layout, Context context) {
        this.setting = setting;
        this.layout = layout;
        this.context = context;
        FittedIntegrals integrals = setting.integrals();
        sites = integrals.groups();
        pairs = new WeightedPairs(
                ScreenedPairs.from(ScreenedPairs.NEGLIGIBLE, integrals, setting.basis()),
                setting.lowdin().magnifications());
        screen = new ExchangeScreen(pairs, setting.lowdin(), integrals.sites(), context.workers());
        exchange = new LocalExchange(setting, pairs, layout, context);
    }

    /** Returns the least weighted size of a pair in a full build. J lacks the others in first order, so it has a limit. */
    static double leastExact(double threshold) {
        return Math.min(30 * threshold * threshold, 3e-8);
    }

    @Override
    public List<QMatrix> run(int share, int shares, List<QMatrix> message) {
        Pass pass = Pass.of(message);
        SiteIntegrals source = sources.computeIfAbsent(pass.integrals(), this::open);
        IndexSet own = IndexSet.where(
                sites.count(), s -> (sites.start(s) + (long) sites.end(s)) * shares / (2L * sites.total()) == share);
        CoulombPass coulomb = new CoulombPass(pass, source, sites, own, context);
        Optional<QMatrix> matrix = pass.find(Pass.Exchange.class).map(sum -> {
            List<FitGroup> groups =
                    FitGroup.share(exchange.group(screen.of(sum), sum.cutoffs()), share, shares, pairs.shells());
            return exchange.of(sum, groups, source, coulomb).joined();
        });
        coulomb.finish();
        return pass.sums().stream()
                .map(sum -> switch (sum) {
                    case Pass.Projection _ -> QMatrix.of(coulomb.projection());
                    case Pass.Expansion _ -> QMatrix.of(coulomb.coulomb());
                    case Pass.Exchange _ -> matrix.orElseThrow();
                })
                .toList();
    }

    /** Returns a team in which it does all the work. */
    FockTeam alone() {
        return new FockTeam() {
            @Override
            public List<QMatrix> sum(List<QMatrix> request) {
                return run(0, 1, request);
            }

            @Override
            public void close() {
                PassWorker.this.close();
            }
        };
    }

    @Override
    public void close() {
        sources.values().forEach(SiteIntegrals::close);
        exchange.close();
        setting.close();
    }

    private SiteIntegrals open(Pass.Integrals kind) {
        double least =
                switch (kind) {
                    case ROUGH -> ROUGH;
                    case DISTANT -> DISTANT;
                    case EXACT -> leastExact(setting.threshold());
                };
        PairClusters clusters = PairClusters.of(
                pairs.between(least, kind == Pass.Integrals.DISTANT ? ROUGH : Double.POSITIVE_INFINITY),
                setting.basis());
        double error =
                setting.integrals().form() == Form.COULOMB_FIT ? Math.min(ROUGH_MULTIPOLES, MULTIPOLES * least) : 0;
        FarField far = new FarField(clusters, setting, pair -> error / pairs.weightOf(pair), context.workers());
        return new SiteIntegrals(
                new SlabFiller(
                        setting.integrals(), clusters, far, pair -> PRIMITIVES * least / pairs.weightOf(pair), context),
                kind != Pass.Integrals.EXACT,
                kind == Pass.Integrals.ROUGH,
                layout,
                context);
    }
}
