apiVersion: v2
name: landfall
description: Has this variant probably arrived, and what share of cases is it now? Needs a Kafka cluster and a schema registry.
type: application
version: 0.2.0
appVersion: 0.2.0
