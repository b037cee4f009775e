FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
# The image gets what `npm pack` ships, with the dependencies of the lockfile.
RUN npm pack --pack-destination /tmp && mkdir /app && tar -xzf /tmp/tare-*.tgz -C /app --strip-components=1
RUN cp package-lock.json .npmrc /app && npm ci --prefix /app --omit=dev --omit=optional --ignore-scripts --no-audit --no-fund

FROM node:22-bookworm-slim
COPY --from=build /app /app
RUN chmod +x /app/dist/apps/cli/main.js && ln -s /app/dist/apps/cli/main.js /usr/local/bin/tare
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000
USER node
WORKDIR /home/node
EXPOSE 3000
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/healthz`).then((answer) => process.exit(answer.ok ? 0 : 1))"]
ENTRYPOINT ["tare"]
CMD ["serve"]
