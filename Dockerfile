FROM maven:3.9-eclipse-temurin-25 AS build
RUN apt-get update && apt-get install --yes --no-install-recommends nodejs npm
WORKDIR /source
COPY . .
# Unpacking keeps the jars' times, and so the AOT cache that was trained here stays valid.
RUN mkdir /opt/bunj && tar --extract --file "$(BUNJ_GZIP_LEVEL=-1 .tools/package)" --directory /opt/bunj --strip-components 1

FROM debian:stable-slim
RUN apt-get update && apt-get install --yes --no-install-recommends ca-certificates && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 1000 --create-home bunj && install --directory --owner bunj --group bunj /app \
    && ln -s /opt/bunj/bin/bunj /opt/bunj/bin/bunjx /usr/local/bin/
COPY --from=build /opt/bunj /opt/bunj
# A number, so that Kubernetes can check runAsNonRoot.
USER 1000
WORKDIR /app
ENTRYPOINT ["/opt/bunj/bin/bunj"]
CMD ["--help"]
