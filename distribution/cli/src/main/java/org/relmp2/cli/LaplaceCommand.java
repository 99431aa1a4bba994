package org.relmp2.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.BadInputException;
import org.relmp2.api.Context;
import org.relmp2.api.Service;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.OptionType;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.Quadrature;
import org.relmp2.api.spi.QuadratureRule;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** A quadrature rule on its own. */
@Command(
        name = "laplace",
        description = "Prints points t and weights w with 1/x = sum of w exp(-t x) for x from 1 to a ratio.",
        footer = {"  relmp2 laplace --points 10 --ratio 500", "  relmp2 laplace --error 1e-8 --ratio 1e4 --json -"})
final class LaplaceCommand extends Action {
    private static final Option<Integer> POINTS = new Option<>("number of points", OptionType.integer(1, 30), 1, "");
    private static final Option<Double> ERROR = new Option<>("error", OptionType.real(1e-16, 1), 1.0, "");
    private static final Option<Double> RATIO = new Option<>("ratio", OptionType.real(1, 1e12), 1.0, "");

    @CommandLine.Option(
            names = "--ratio",
            paramLabel = "R",
            required = true,
            order = 1,
            description = "The largest energy denominator over the smallest.")
    String ratio = "";

    @CommandLine.Option(
            names = "--points",
            paramLabel = "N",
            order = 2,
            description = "The number of points, from 1 to 30.")
    @Nullable
    String points;

    @CommandLine.Option(
            names = "--error",
            paramLabel = "E",
            order = 3,
            description = "The largest absolute error, in place of --points: takes the fewest points that reach it.")
    @Nullable
    String error;

    @CommandLine.Option(
            names = "--quadrature",
            paramLabel = "NAME",
            order = 4,
            description = "The provider; minimax by default.")
    String quadrature = Options.QUADRATURE.defaultValue();

    @Override
    void execute(Log log) {
        Context context = context(Settings.defaults(), log);
        QuadratureRule rule = rule(context.provider(Service.QUADRATURE, quadrature), context);
        log.result(Text.format("%4s %24s %24s", "", "point", "weight"));
        int number = 1;
        for (QuadratureRule.Point point : rule.points()) {
            log.result(Text.format("%4d %24.16e %24.16e", number++, point.exponent(), point.weight()));
        }
        log.result(Text.format("Largest error on [1, %s]: %.4e", ratio, rule.maxError()));
        writeJson(json -> write(rule, json));
    }

    private QuadratureRule rule(Quadrature provider, Context context) {
        if (points != null && error == null) {
            QuadratureRule rule = provider.withPoints(POINTS.parse(points), RATIO.parse(ratio), context);
            if (rule.points().size() < POINTS.parse(points)) {
                context.monitor()
                        .info("On this range, " + rule.points().size() + " points already reach rounding error.");
            }
            return rule;
        }
        if (error != null && points == null) {
            QuadratureRule rule = provider.withError(ERROR.parse(error), RATIO.parse(ratio), context);
            if (rule.maxError() > ERROR.parse(error)) {
                context.monitor().warn("No rule reaches an error of " + error + " on this range; this is the best.");
            }
            return rule;
        }
        throw new BadInputException("Give either --points or --error, as in 'relmp2 laplace --points 10 --ratio 500'.");
    }

    private static void write(QuadratureRule rule, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeNumberField("ratio", rule.ratio());
        writeColumn("points", QuadratureRule.Point::exponent, rule, json);
        writeColumn("weights", QuadratureRule.Point::weight, rule, json);
        json.writeNumberField("max_error", rule.maxError());
        json.writeEndObject();
    }

    private static void writeColumn(
            String name, ToDoubleFunction<QuadratureRule.Point> column, QuadratureRule rule, JsonGenerator json)
            throws IOException {
        double[] values = rule.points().stream().mapToDouble(column).toArray();
        json.writeFieldName(name);
        json.writeArray(values, 0, values.length);
    }
}
