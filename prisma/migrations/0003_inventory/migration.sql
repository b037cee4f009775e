-- Stock levels, the counts in plans' edits, and shipments become one record of entries.

CREATE TYPE "InventorySource" AS ENUM ('IMPORT', 'EDIT', 'PLAN');
CREATE TYPE "CountReach" AS ENUM ('LINES', 'PLACES', 'ALL');
CREATE TYPE "BoxCondition" AS ENUM ('SOUND', 'DAMAGED');
CREATE TYPE "CountTiming" AS ENUM ('START_OF_DAY', 'END_OF_DAY');
ALTER TYPE "DataTable" ADD VALUE 'SHIPMENTS';

CREATE TABLE "InventoryEntry" (
    "id" SERIAL NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "source" "InventorySource" NOT NULL,
    "importId" TEXT,
    "userId" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "reach" "CountReach",
    "equipmentTypeIds" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "conditions" "BoxCondition"[] DEFAULT ARRAY[]::"BoxCondition"[],

    CONSTRAINT "InventoryEntry_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "StockCount" (
    "id" SERIAL NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "entryId" INTEGER NOT NULL,
    "portId" TEXT,
    "portCode" TEXT,
    "depot" TEXT NOT NULL DEFAULT '',
    "equipmentTypeId" TEXT,
    "condition" "BoxCondition" NOT NULL DEFAULT 'SOUND',
    "quantity" DOUBLE PRECISION,
    "asOf" DATE NOT NULL,
    "time" TEXT,
    "timing" "CountTiming",

    CONSTRAINT "StockCount_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "ShipmentChange" (
    "workspaceId" TEXT NOT NULL,
    "shipmentId" TEXT NOT NULL,
    "entryId" INTEGER NOT NULL,
    "values" JSONB NOT NULL,

    CONSTRAINT "ShipmentChange_pkey" PRIMARY KEY ("shipmentId","entryId")
);

ALTER TABLE "StockLevel" ADD COLUMN "entryId" INTEGER,
ADD COLUMN "depot" TEXT NOT NULL DEFAULT '',
ADD COLUMN "condition" "BoxCondition" NOT NULL DEFAULT 'SOUND',
ADD COLUMN "time" TEXT,
ADD COLUMN "timing" "CountTiming";

ALTER TABLE "Shipment" RENAME COLUMN "quantity" TO "ordered";
ALTER TABLE "Shipment" ALTER COLUMN "scenarioId" DROP NOT NULL,
ADD COLUMN "replacesId" TEXT,
ADD COLUMN "fromPortId" TEXT,
ADD COLUMN "toPortId" TEXT,
ADD COLUMN "equipmentTypeId" TEXT,
ADD COLUMN "poolTypeIds" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN "shares" JSONB,
ADD COLUMN "ownUnit" TEXT,
ADD COLUMN "loaded" DOUBLE PRECISION,
ADD COLUMN "discharged" DOUBLE PRECISION,
ADD COLUMN "orderedIn" INTEGER,
ADD COLUMN "loadedIn" INTEGER,
ADD COLUMN "arrivedIn" INTEGER;

-- The port that a code means: by its code, an alias or, for a port whose code was changed, its UN/LOCODE.
CREATE TEMP TABLE port_key AS
SELECT DISTINCT ON ("workspaceId", key) "workspaceId", key, id FROM (
    SELECT "workspaceId", upper(replace(unnest(aliases || code), ' ', '')) AS key, id, 1 AS rank FROM "Port"
    UNION ALL
    SELECT "workspaceId", locode, min(id), 2 FROM "Port" WHERE locode IS NOT NULL GROUP BY 1, 2 HAVING count(*) = 1
) AS known ORDER BY "workspaceId", key, rank;
CREATE INDEX ON port_key ("workspaceId", key);

-- A pool was "equipment" and the ids of its types, or the id of a scenario with a file of its own.
CREATE TEMP TABLE old_pool AS
SELECT pool, "isFile", "typeIds", (SELECT id FROM "EquipmentType" WHERE ARRAY[id] = "typeIds") AS "onlyTypeId", (
    SELECT nullif(outline ->> 'unit', 'TEU') FROM "Revision" JOIN "ScenarioFile" file ON file.id = "fileId"
    WHERE "scenarioId" = pool ORDER BY number DESC LIMIT 1
) AS "ownUnit"
FROM (SELECT pool FROM "Plan" UNION SELECT pool FROM "Shipment") AS used,
LATERAL (SELECT pool NOT LIKE 'equipment%' AS "isFile", (string_to_array(pool, ' '))[2:] AS "typeIds") AS parts;

-- The workspace's counts. Each import of stock that stands becomes an entry, so that it can still be undone. Whatever
-- happened to a row before, between or after those becomes an edit.
CREATE TEMP TABLE old_count AS
WITH journal AS (
    SELECT file."workspaceId", file.sequence::bigint AS turn, file.id AS "importId",
        nullif(change -> 0, 'null') AS was, nullif(change -> 1, 'null') AS became
    FROM "Import" file JOIN "ImportJournal" ON "importId" = file.id,
        jsonb_array_elements(CASE WHEN file."table" = 'STOCK' THEN changes::jsonb -> 'stock' END) AS change
    WHERE "undoneAt" IS NULL
), step AS (
    SELECT "workspaceId", coalesce(became, was) ->> 'id' AS line, turn, "importId", was, became FROM journal
    UNION ALL
    SELECT lines."workspaceId", lines.id, 2147483648, NULL, to_jsonb(level), NULL
    FROM (
        SELECT "workspaceId", coalesce(became, was) ->> 'id' AS id FROM journal UNION SELECT "workspaceId", id FROM "StockLevel"
    ) AS lines LEFT JOIN "StockLevel" level USING (id)
), chained AS (
    SELECT *, lag(became) OVER (PARTITION BY line ORDER BY turn) AS expected FROM step
), recorded AS (
    SELECT "workspaceId", line, turn * 2 AS turn, NULL AS "importId", was AS figures FROM chained
    WHERE ((was ->> 'quantity')::float8, was ->> 'asOf') IS DISTINCT FROM ((expected ->> 'quantity')::float8, expected ->> 'asOf')
    UNION ALL
    SELECT "workspaceId", line, turn * 2 + 1, "importId", became FROM chained WHERE "importId" IS NOT NULL
)
SELECT dense_rank() OVER (ORDER BY turn, recorded."workspaceId")::int AS "entryId", recorded."workspaceId", "importId", line,
    port.id AS "portId", kind.id AS "equipmentTypeId", (figures ->> 'quantity')::float8 AS quantity,
    coalesce((figures ->> 'asOf')::date, current_date) AS "asOf"
FROM recorded JOIN "Port" port ON port.id = split_part(line, '.', 1)
LEFT JOIN "EquipmentType" kind ON kind.id = split_part(line, '.', 2)
WHERE kind.id IS NOT NULL OR split_part(line, '.', 2) = '';

INSERT INTO "InventoryEntry" (id, "workspaceId", source, "importId", "userId", "createdAt", reach, conditions)
SELECT "entryId", entry."workspaceId", (CASE WHEN file.id IS NULL THEN 'EDIT' ELSE 'IMPORT' END)::"InventorySource",
    file.id, file."createdById", coalesce(file."createdAt", now()), 'LINES', '{SOUND}'
FROM (SELECT DISTINCT "entryId", "workspaceId", "importId" FROM old_count) AS entry
LEFT JOIN "Import" file ON file.id = "importId";

INSERT INTO "StockCount" ("workspaceId", "entryId", "portId", "equipmentTypeId", quantity, "asOf")
SELECT "workspaceId", "entryId", "portId", "equipmentTypeId", quantity, "asOf" FROM old_count ORDER BY "entryId", line;

UPDATE "StockLevel" level SET id = level.id || '.SOUND.', "entryId" = latest."entryId"
FROM (SELECT line, max("entryId") AS "entryId" FROM old_count GROUP BY 1) AS latest WHERE latest.line = level.id;

-- The counts that were entered in plans, where the workspace's count of their port has not changed since.
CREATE TEMP TABLE old_entered AS
SELECT (SELECT coalesce(max(id), 0) FROM "InventoryEntry") + dense_rank() OVER (ORDER BY plan.sequence)::int AS "entryId",
    plan.id AS "planId", plan."workspaceId", plan."createdById", plan."createdAt", "onlyTypeId", entered.quantity, "countedOn",
    CASE WHEN NOT "isFile" THEN port_key.id END AS "portId", CASE WHEN "isFile" THEN entered.port END AS "portCode"
FROM "Plan" plan JOIN old_pool USING (pool) JOIN "PlanContent" content ON content."planId" = plan.id
CROSS JOIN json_to_recordset(edits -> 'stock') AS entered(port text, quantity float8, "countedOn" date, replaces json)
LEFT JOIN port_key ON port_key."workspaceId" = plan."workspaceId" AND key = upper(replace(entered.port, ' ', '')) AND "ownUnit" IS NULL
CROSS JOIN LATERAL (
    SELECT sum(quantity * CASE WHEN "onlyTypeId" IS NULL THEN coalesce("teuFactor", 1) ELSE 1 END) AS quantity, min("asOf") AS "asOf"
    FROM "StockLevel" LEFT JOIN "EquipmentType" kind ON kind.id = "equipmentTypeId"
    WHERE "portId" = port_key.id AND (cardinality("typeIds") = 0 OR "equipmentTypeId" = ANY("typeIds"))
) AS shared
WHERE ("isFile" OR port_key.id IS NOT NULL) AND (shared."asOf" IS NULL OR (
    abs(shared.quantity - (replaces ->> 'quantity')::float8) < 1e-6 AND shared."asOf" = (replaces ->> 'countedOn')::date));

INSERT INTO "InventoryEntry" (id, "workspaceId", source, "userId", "createdAt", reach, "equipmentTypeIds", conditions)
SELECT DISTINCT "entryId", "workspaceId", 'PLAN'::"InventorySource", "createdById", "createdAt", 'PLACES'::"CountReach",
    array_remove(ARRAY["onlyTypeId"], NULL), '{SOUND}'::"BoxCondition"[]
FROM old_entered;

INSERT INTO "StockCount" ("workspaceId", "entryId", "portId", "portCode", "equipmentTypeId", quantity, "asOf")
SELECT "workspaceId", "entryId", "portId", "portCode", "onlyTypeId", quantity, "countedOn" FROM old_entered ORDER BY "entryId";

UPDATE "PlanContent" content SET edits = json_build_object('countIds', coalesce(own.ids, '[]'), 'locked', edits -> 'locked')
FROM "Plan" plan LEFT JOIN (
    SELECT "planId", json_agg(id ORDER BY id) AS ids
    FROM (SELECT DISTINCT "planId", "entryId" FROM old_entered) AS entry JOIN "StockCount" USING ("entryId") GROUP BY 1
) AS own ON own."planId" = plan.id
WHERE plan.id = content."planId";

-- Shipments. One of a pool with one type has that type; any other has none. An arrival that was confirmed is in every
-- count of its day, as it was.
UPDATE "Shipment" item SET "poolTypeIds" = "typeIds", "equipmentTypeId" = "onlyTypeId", "ownUnit" = old_pool."ownUnit",
    "loadedIn" = CASE WHEN status = 'ARRIVED' THEN 0 END, "arrivedIn" = CASE WHEN status = 'ARRIVED' THEN 0 END,
    "fromPortId" = (SELECT id FROM port_key WHERE old_pool."ownUnit" IS NULL
        AND "workspaceId" = item."workspaceId" AND key = upper(replace(item."from", ' ', ''))),
    "toPortId" = (SELECT id FROM port_key WHERE old_pool."ownUnit" IS NULL
        AND "workspaceId" = item."workspaceId" AND key = upper(replace(item."to", ' ', '')))
FROM old_pool WHERE old_pool.pool = item.pool;

-- A private scenario that could not see one of the team's shipments may have entered it again.
UPDATE "Shipment" item SET "replacesId" = teams.id
FROM "Scenario" own, "Shipment" teams JOIN "Scenario" shared ON shared.id = teams."scenarioId" AND shared.visibility = 'WORKSPACE'
WHERE own.id = item."scenarioId" AND own.visibility = 'PRIVATE' AND item."planId" IS NULL AND teams.pool <> item.pool
    AND (teams."workspaceId", teams.reference, teams."toPortId") = (item."workspaceId", item.reference, item."toPortId")
    AND teams."equipmentTypeId" IS NOT DISTINCT FROM item."equipmentTypeId";

CREATE TEMP TABLE old_shipper AS
SELECT (SELECT coalesce(max(id), 0) FROM "InventoryEntry") + row_number() OVER (ORDER BY "workspaceId", "planId")::int AS "entryId", *
FROM (SELECT DISTINCT "workspaceId", "planId" FROM "Shipment") AS shippers;

INSERT INTO "InventoryEntry" (id, "workspaceId", source, "userId", "createdAt")
SELECT "entryId", old_shipper."workspaceId", (CASE WHEN plan.id IS NULL THEN 'EDIT' ELSE 'PLAN' END)::"InventorySource",
    "approvedById", coalesce("approvedAt", now())
FROM old_shipper LEFT JOIN "Plan" plan ON plan.id = "planId";

INSERT INTO "ShipmentChange" ("workspaceId", "shipmentId", "entryId", "values")
SELECT item."workspaceId", id, "entryId", jsonb_build_object('from', "from", 'fromPortId', "fromPortId", 'ordered', ordered,
    'departsOn', "departsOn", 'arrivesOn', "arrivesOn", 'status', status)
FROM "Shipment" item JOIN old_shipper
    ON (old_shipper."workspaceId", coalesce(old_shipper."planId", '')) = (item."workspaceId", coalesce(item."planId", ''));

-- A plan that was made from a count dated after its first day: while that count stands, it does not include the moves.
UPDATE "Shipment" item SET "orderedIn" = old_shipper."entryId"
FROM old_shipper JOIN "PlanContent" USING ("planId"),
    json_to_recordset(tables -> 'ports') AS port(code text, count json),
    LATERAL (SELECT (port.count ->> 'countedOn')::date AS day) AS counted
WHERE old_shipper."planId" = item."planId" AND port.code = item."from" AND counted.day > item."departsOn"
    AND NOT EXISTS (SELECT FROM "StockLevel" WHERE "portId" IN (item."fromPortId", item."toPortId") AND "asOf" > counted.day);

-- A shipment's version is an entry's id from now on.
SELECT setval(pg_get_serial_sequence('"InventoryEntry"', 'id'),
    greatest((SELECT max(id) FROM "InventoryEntry"), (SELECT max(version) FROM "Shipment"), 0) + 1, false);

DROP TABLE port_key, old_pool, old_count, old_entered, old_shipper;

DROP INDEX "Shipment_workspaceId_pool_arrivesOn_idx";
ALTER TABLE "Shipment" DROP COLUMN "pool";
ALTER TABLE "StockLevel" ALTER COLUMN "entryId" SET NOT NULL;

CREATE INDEX "InventoryEntry_workspaceId_id_idx" ON "InventoryEntry"("workspaceId", "id");
CREATE INDEX "InventoryEntry_importId_idx" ON "InventoryEntry"("importId");
CREATE INDEX "StockCount_entryId_idx" ON "StockCount"("entryId");
CREATE INDEX "StockCount_portId_idx" ON "StockCount"("portId");
CREATE INDEX "StockCount_workspaceId_idx" ON "StockCount"("workspaceId");
CREATE INDEX "ShipmentChange_entryId_idx" ON "ShipmentChange"("entryId");
CREATE INDEX "ShipmentChange_workspaceId_idx" ON "ShipmentChange"("workspaceId");
CREATE INDEX "Shipment_workspaceId_arrivesOn_idx" ON "Shipment"("workspaceId", "arrivesOn");
CREATE INDEX "Shipment_replacesId_idx" ON "Shipment"("replacesId");
CREATE INDEX "Shipment_fromPortId_idx" ON "Shipment"("fromPortId");
CREATE INDEX "Shipment_toPortId_idx" ON "Shipment"("toPortId");

ALTER TABLE "InventoryEntry" ADD CONSTRAINT "InventoryEntry_workspaceId_fkey" FOREIGN KEY ("workspaceId") REFERENCES "Workspace"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "InventoryEntry" ADD CONSTRAINT "InventoryEntry_importId_fkey" FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "InventoryEntry" ADD CONSTRAINT "InventoryEntry_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;
ALTER TABLE "StockCount" ADD CONSTRAINT "StockCount_workspaceId_fkey" FOREIGN KEY ("workspaceId") REFERENCES "Workspace"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "StockCount" ADD CONSTRAINT "StockCount_entryId_fkey" FOREIGN KEY ("entryId") REFERENCES "InventoryEntry"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "StockCount" ADD CONSTRAINT "StockCount_portId_fkey" FOREIGN KEY ("portId") REFERENCES "Port"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "StockCount" ADD CONSTRAINT "StockCount_equipmentTypeId_fkey" FOREIGN KEY ("equipmentTypeId") REFERENCES "EquipmentType"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Shipment" ADD CONSTRAINT "Shipment_replacesId_fkey" FOREIGN KEY ("replacesId") REFERENCES "Shipment"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Shipment" ADD CONSTRAINT "Shipment_fromPortId_fkey" FOREIGN KEY ("fromPortId") REFERENCES "Port"("id") ON DELETE SET NULL ON UPDATE CASCADE;
ALTER TABLE "Shipment" ADD CONSTRAINT "Shipment_toPortId_fkey" FOREIGN KEY ("toPortId") REFERENCES "Port"("id") ON DELETE SET NULL ON UPDATE CASCADE;
ALTER TABLE "Shipment" ADD CONSTRAINT "Shipment_equipmentTypeId_fkey" FOREIGN KEY ("equipmentTypeId") REFERENCES "EquipmentType"("id") ON DELETE NO ACTION ON UPDATE CASCADE;
ALTER TABLE "ShipmentChange" ADD CONSTRAINT "ShipmentChange_workspaceId_fkey" FOREIGN KEY ("workspaceId") REFERENCES "Workspace"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "ShipmentChange" ADD CONSTRAINT "ShipmentChange_shipmentId_fkey" FOREIGN KEY ("shipmentId") REFERENCES "Shipment"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "ShipmentChange" ADD CONSTRAINT "ShipmentChange_entryId_fkey" FOREIGN KEY ("entryId") REFERENCES "InventoryEntry"("id") ON DELETE CASCADE ON UPDATE CASCADE;
