package org.landfall.cli.server;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.rolling.FixedWindowRollingPolicy;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.util.FileSize;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends all logging, Kafka's included, to a file of bounded size until closed. Otherwise it goes nowhere. */
final class LogFile implements AutoCloseable {
    private final LoggerContext logging = (LoggerContext) LoggerFactory.getILoggerFactory();
    private final RollingFileAppender<ILoggingEvent> appender = new RollingFileAppender<>();

    LogFile(Path file, boolean toConsoleToo) {
        var older = new FixedWindowRollingPolicy();
        older.setContext(logging);
        older.setParent(appender);
        older.setFileNamePattern(file.toString().replaceAll("[%()]", "\\\\$0") + ".%i");
        older.setMaxIndex(3);
        var full = new SizeBasedTriggeringPolicy<ILoggingEvent>();
        full.setMaxFileSize(FileSize.valueOf("20MB"));
        full.start();
        appender.setContext(logging);
        appender.setFile(file.toString());
        appender.setEncoder(format());
        appender.setRollingPolicy(older);
        appender.setTriggeringPolicy(full);
        older.start();
        appender.start();
        logging.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
        if (toConsoleToo) {
            var console = new ConsoleAppender<ILoggingEvent>();
            console.setContext(logging);
            console.setTarget("System.err");
            console.setEncoder(format());
            console.start();
            logging.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(console);
        }
        logging.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.WARN);
        Stream.of("org.landfall", "org.apache.kafka.streams.KafkaStreams", "kafka.server.KafkaRaftServer")
                .forEach(name -> logging.getLogger(name).setLevel(Level.INFO));
    }

    @Override
    public void close() {
        logging.getLogger(Logger.ROOT_LOGGER_NAME).detachAndStopAllAppenders();
    }

    private PatternLayoutEncoder format() {
        var format = new PatternLayoutEncoder();
        format.setContext(logging);
        format.setPattern("%d{yyyy-MM-dd'T'HH:mm:ss.SSSX,UTC} %-5level [%thread] %logger{20} %msg%n");
        format.start();
        return format;
    }
}
