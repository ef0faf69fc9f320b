package org.landfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.landfall.cli.command.AlertsCommand;
import org.landfall.cli.command.BacktestCommand;
import org.landfall.cli.command.CheckCommand;
import org.landfall.cli.command.Defaults;
import org.landfall.cli.command.DemoCommand;
import org.landfall.cli.command.DetectCommand;
import org.landfall.cli.command.EstimateCommand;
import org.landfall.cli.command.LoadCommand;
import org.landfall.cli.command.ProjectCommand;
import org.landfall.cli.command.RadarCommand;
import org.landfall.cli.command.ResetCommand;
import org.landfall.cli.command.RestrictCommand;
import org.landfall.cli.command.ServeCommand;
import org.landfall.cli.command.SharesCommand;
import org.landfall.cli.command.TopicsCommand;
import org.landfall.connectors.source.FetchException;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Limits;
import org.landfall.schemas.topic.ClusterException;
import org.landfall.schemas.wire.RegistryClient;
import org.landfall.schemas.wire.RegistryException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code landfall} command. It exits with 0 on success, 2 for bad usage or bad input, and 1 otherwise. */
@Command(
        name = "landfall",
        description = "Has this variant probably arrived, and what share of cases is it now?",
        mixinStandardHelpOptions = true,
        versionProvider = Landfall.Version.class,
        scope = ScopeType.INHERIT,
        usageHelpAutoWidth = true,
        sortOptions = false,
        footer =
                "%nEvery option can also be set as LANDFALL_<OPTION>, or in the --config file. Flags win, then variables.",
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            LoadCommand.class,
            CheckCommand.class,
            EstimateCommand.class,
            SharesCommand.class,
            RadarCommand.class,
            BacktestCommand.class,
            ProjectCommand.class,
            DetectCommand.class,
            RestrictCommand.class,
            AlertsCommand.class,
            TopicsCommand.class,
            ResetCommand.class
        })
public final class Landfall {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "A YAML file of settings, named like the options.")
    @Nullable
    Path config;

    public static void main(String[] args) {
        var out = new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true);
        var err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
        try {
            System.exit(run(System.getenv(), out, err, args));
        } catch (OutOfMemoryError e) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            err.println("Landfall ran out of memory, with a heap of " + megabytes
                    + " MB; give it more, as in JAVA_OPTS=-Xmx" + (4 * megabytes / 1024 + 1) + "g");
            System.exit(CommandLine.ExitCode.SOFTWARE);
        }
    }

    static int run(Map<String, String> environment, PrintWriter out, PrintWriter err, String... args) {
        var landfall = new Landfall();
        return new CommandLine(landfall)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(LocalDate.class, Landfall::date)
                .setDefaultValueProvider(new Defaults(environment, () -> Optional.ofNullable(landfall.config)))
                .setParameterExceptionHandler((e, unused) -> badUsage(e))
                .setExecutionExceptionHandler((e, command, unused) -> failed(e, err))
                .execute(args);
    }

    private static LocalDate date(String text) {
        try {
            return Limits.date(LocalDate.parse(text));
        } catch (DateTimeParseException | BadInputException e) {
            throw new CommandLine.TypeConversionException(
                    BadInputException.quoted(text) + " is not a date such as 2021-03-31");
        }
    }

    private static int badUsage(ParameterException e) {
        var command = e.getCommandLine();
        command.getErr().println(RegistryClient.withoutCredentials(String.valueOf(e.getMessage())));
        if (!command.getSubcommands().isEmpty()) {
            command.usage(command.getErr());
        } else {
            CommandLine.UnmatchedArgumentException.printSuggestions(e, command.getErr());
            command.getErr().println("See " + command.getCommandSpec().qualifiedName() + " --help");
        }
        return CommandLine.ExitCode.USAGE;
    }

    private static int failed(Exception failure, PrintWriter err) {
        var e = failure instanceof UncheckedIOException unchecked ? unchecked.getCause() : failure;
        if (e instanceof BadInputException) {
            err.println(e.getMessage());
            return CommandLine.ExitCode.USAGE;
        } else if (e instanceof FileSystemException refused) {
            err.println(refused.getFile() + ": " + explain(refused));
        } else if (e instanceof IOException
                || e instanceof FetchException
                || e instanceof ClusterException
                || e instanceof RegistryException) {
            err.println(e.getMessage());
        } else if (e instanceof KafkaException) {
            err.println(Stream.iterate((Throwable) e, Objects::nonNull, Throwable::getCause)
                    .map(Throwable::getMessage)
                    .collect(Collectors.joining(": ")));
        } else {
            failure.printStackTrace(err);
        }
        return CommandLine.ExitCode.SOFTWARE;
    }

    private static String explain(FileSystemException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied; change its permissions, or use another path";
        } else if (e instanceof FileAlreadyExistsException) {
            return "it is a file, where a folder is needed; use another path";
        }
        return requireNonNullElse(e.getReason(), "there is no such file or folder")
                + "; check the path, and that its disk can be written to";
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Landfall " + Landfall.class.getPackage().getImplementationVersion()};
        }
    }
}
