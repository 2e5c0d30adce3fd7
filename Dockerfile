# See docs/installation.md. The image starts only with a password: docker run -e YANGCOMB_ACCESS_PASSWORD=...
ARG NODE_VERSION=20

FROM node:${NODE_VERSION}-bookworm AS build
WORKDIR /source
COPY . .
RUN node scripts/ensure-built.js
ARG DISTRIBUTION=vpp
RUN node_modules/.bin/yangcomb-package folder --from "distributions/$DISTRIBUTION" --name yangcomb --out /release \
  && mv /release/* /opt/yangcomb

FROM node:${NODE_VERSION}-bookworm-slim
COPY --from=build /opt/yangcomb /opt/yangcomb
RUN ln -s /opt/yangcomb/bin/yangcomb /usr/local/bin/yangcomb \
  && install -d -m 0700 -o 1000 -g 1000 /var/lib/yangcomb
# A published port cannot reach loopback. Plain HTTP stays there, since it would carry the password in the clear.
ENV YANGCOMB_DEFAULT_DATA_DIR=/var/lib/yangcomb \
  YANGCOMB_RESTCONF_HTTPS_HOST=0.0.0.0 \
  YANGCOMB_NETCONF_SSH_HOST=0.0.0.0
# The base image's user "node", by number, so that Kubernetes can tell that it is not root.
USER 1000:1000
WORKDIR /var/lib/yangcomb
VOLUME /var/lib/yangcomb
EXPOSE 8445 2831
ENTRYPOINT ["yangcomb"]
CMD ["start"]
