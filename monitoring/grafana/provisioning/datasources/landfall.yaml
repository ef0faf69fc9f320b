apiVersion: 1
datasources:
  - name: Prometheus
    uid: prometheus
    type: prometheus
    access: proxy
    url: http://prometheus:9090
    isDefault: true
  # Curves by the date of the events come from the API, since Prometheus cannot hold history that is revised.
  - name: Landfall API
    uid: landfall-api
    type: yesoreyeram-infinity-datasource
    access: proxy
    url: http://landfall:8080
    jsonData:
      allowedHosts: ["http://landfall:8080"]
