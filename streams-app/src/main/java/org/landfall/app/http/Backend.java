package org.landfall.app.http;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.landfall.app.restriction.Response;
import org.landfall.app.restriction.RestrictionQuery;
import org.landfall.app.view.Results;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.fault.Health;
import org.landfall.schemas.topic.Cluster;

/** What the routes need from the rest of the application. Thread-safe. */
public interface Backend {
    Results results();

    Cluster cluster();

    /** The state of this instance's share of the topology, such as {@code running}. */
    String state();

    /** What keeps the input so far from showing in the results. Empty once it all shows. */
    Optional<String> waitingFor();

    /** False once this instance can no longer work, and should be restarted. */
    boolean isLive();

    /** Whether this instance is running, and its view has been read to the end at least once. */
    boolean isReady();

    /** The parts of this instance that are failing. */
    Health health();

    /** What keeps input from coming in, results from being computed or alerts from going out. */
    List<String> problems();

    /** What was inferred or left out in reading the folder and the feeds. */
    List<String> notes();

    /** A number that differs whenever there is something new to show. */
    long changes();

    /** Asks whichever instance holds a watch's evidence what a travel measure would buy, and waits for the answer. */
    Response ask(String watch, RestrictionQuery query) throws IOException;

    /** In Prometheus's text format. */
    String metrics();

    /** Writes watches or requests to resend, and returns once this instance's view shows them. */
    void change(Consumer<Publisher> writing);
}
