"""Sends one invented count of admissions with Confluent's Python client, then reads the risks.

usage: produce.py BOOTSTRAP_SERVERS REGISTRY_URL LOCATION DATE ADMISSIONS
"""
import sys
from datetime import date, datetime, timezone

from confluent_kafka import OFFSET_BEGINNING, TopicPartition
from confluent_kafka.avro import AvroConsumer, AvroProducer, CachedSchemaRegistryClient

servers, registry_url, location, day, admissions = sys.argv[1:]
registry = CachedSchemaRegistryClient({"url": registry_url})


def schema(subject):
    return registry.get_latest_schema(subject)[1]


day = date.fromisoformat(day)
producer = AvroProducer({"bootstrap.servers": servers}, schema_registry=registry)
producer.produce(
    topic="landfall.admissions",
    key={"location": location, "start_date": day, "end_date": day, "reported_at": datetime.now(timezone.utc), "version": 0},
    value={"admissions": float(admissions), "retracted": False},
    key_schema=schema("landfall.admissions-key"),
    value_schema=schema("landfall.admissions-value"),
)
producer.flush()

# The last record for each destination is its current curve. This client reads only committed records by default.
topic = "landfall.introduction-risk"
consumer = AvroConsumer({"bootstrap.servers": servers, "group.id": "example", "enable.auto.commit": False}, schema_registry=registry)
consumer.assign([TopicPartition(topic, number, OFFSET_BEGINNING) for number in consumer.list_topics(topic).topics[topic].partitions])
curves = {}
while (message := consumer.poll(5)) is not None:
    curves[message.key()["watch"], message.key()["location"]] = message.value()
for (watch, destination), curve in sorted(curves.items()):
    if curve is not None:
        print(watch, destination, curve["latest"]["date"], f"{curve['latest']['value']:.3f}")
