ALTER TABLE "Shipment" ADD COLUMN "isPrivate" BOOLEAN NOT NULL DEFAULT false;

UPDATE "Shipment" SET "isPrivate" = true
WHERE "replacesId" IS NOT NULL OR "scenarioId" IN (SELECT id FROM "Scenario" WHERE visibility = 'PRIVATE');
